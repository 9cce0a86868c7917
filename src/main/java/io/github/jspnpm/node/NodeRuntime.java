package io.github.jspnpm.node;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Node on this machine. */
record NodeRuntime(Path executable, Version version, boolean fetched) {
    Path folder() {
        return requireNonNull(executable.getParent());
    }

    /** The npm that came with it, in the layout of POSIX systems or of Windows; or null. */
    @Nullable
    Path bundledNpm() throws IOException {
        Path real = executable.toRealPath();
        for (String place : List.of("../lib/node_modules/npm", "node_modules/npm")) {
            Path npm = real.resolveSibling(place).normalize();
            if (Files.isRegularFile(npm.resolve("bin/npm-cli.js"))) {
                return npm;
            }
        }
        return null;
    }

    /** The folder with the headers that native add-ons compile against, or null. */
    @Nullable
    Path headersRoot() throws IOException {
        Path root = executable.toRealPath().resolveSibling("..").normalize();
        return Files.isRegularFile(root.resolve("include/node/common.gypi")) ? root : null;
    }
}
