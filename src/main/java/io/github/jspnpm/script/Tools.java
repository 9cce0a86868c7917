package io.github.jspnpm.script;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The Node and the package managers that a script finds.
 *
 * @param folders what goes on {@code PATH} after the commands of packages
 * @param packageManager what a script runs to call pnpm
 * @param nodeGyp what a script runs to call node-gyp
 * @param whileWaiting called many times a second while a script runs
 */
public record Tools(
        Path node, String nodeVersion, List<Path> folders, Path packageManager, Path nodeGyp, Runnable whileWaiting) {
    /** Asked only when a script is about to start. */
    @FunctionalInterface
    public interface Source {
        Tools toolsFor(ScriptPackage owner) throws IOException;
    }
}
