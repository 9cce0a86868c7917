package io.github.jspnpm.maven;

import java.io.IOException;
import java.util.concurrent.Callable;

/** Something to do once in a build, with its result. */
@FunctionalInterface
public interface Work<T> extends Callable<T> {
    @Override
    T call() throws IOException;
}
