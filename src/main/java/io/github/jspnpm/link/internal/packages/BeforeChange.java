package io.github.jspnpm.link.internal.packages;

import java.io.IOException;

/** Is told each time before a package or a link is made or removed, from any thread. */
@FunctionalInterface
public interface BeforeChange {
    void run() throws IOException;
}
