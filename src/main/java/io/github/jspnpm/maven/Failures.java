package io.github.jspnpm.maven;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.maven.internal.ShownPaths;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/** Turns the core's failures into Maven's. */
final class Failures {
    private Failures() {}

    static MojoFailureException of(JspnpmException failure, ShownPaths paths) {
        // Maven appends the message of every cause, which would repeat ours or show an address with its secret.
        return new MojoFailureException(
                new JspnpmException(failure.problems().stream().map(paths::in).toList()).getMessage());
    }

    /**
     * Throws the checked exception by which an extension ends a build without a stack trace. The extension's released
     * method does not declare it, though the one that it overrides does.
     */
    @SuppressWarnings("unchecked")
    static <E extends Exception> void stopSessionOn(@Nullable Problem problem) throws E {
        if (problem != null) {
            throw (E) new MavenExecutionException(problem.toString(), (File) null);
        }
    }

    static MojoFailureException of(IOException failure) {
        String hint = failure instanceof AccessDeniedException
                ? "Make it writable for this user. storeDir and cacheDir move the store and the caches."
                : "Run the build again once the cause is gone; it mends what was left half done.";
        return new MojoFailureException(
                Problem.of("JSPNPM_IO", IoFaults.describe(failure)).hint(hint).toString());
    }
}
