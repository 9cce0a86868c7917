package io.github.jspnpm.workspace.internal.foreign;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.PlainFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Recognises a workspace of Bit. Its components have no manifests, so only Bit can install and build them. */
public final class BitWorkspace {
    public static final String FILE = "workspace.jsonc";

    private BitWorkspace() {}

    public static boolean isIn(Path folder) {
        return PlainFiles.isFile(folder.resolve(FILE));
    }

    /** The one at or above a folder, or null. */
    public static @Nullable Path above(Path folder) {
        Path candidate = folder;
        while (candidate != null && !isIn(candidate)) {
            candidate = candidate.getParent();
        }
        return candidate;
    }

    public static JspnpmException refusal() {
        return Problem.of("JSPNPM_BIT_WORKSPACE", "This is a Bit workspace, which is not supported")
                .at(new Location(FILE, 0))
                .hint("Run bit install and bit build with exec-maven-plugin. Or publish the components to your"
                        + " registry, and depend on them from a project outside this folder.")
                .failure();
    }
}
