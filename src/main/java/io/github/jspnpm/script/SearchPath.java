package io.github.jspnpm.script;

import io.github.jspnpm.script.internal.process.PathVariable;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The folders of a {@code PATH} variable, searched as the system's shell searches them.
 *
 * @deprecated Run scripts and commands through {@link io.github.jspnpm.api.Jspnpm#run}.
 */
@Deprecated
public final class SearchPath {
    private final PathVariable path;

    public SearchPath(Map<String, String> variables, boolean windows) {
        this.path = new PathVariable(variables, windows);
    }

    /**
     * The file that a command names, or null.
     *
     * @param directory where the command would run
     */
    public @Nullable Path find(String command, Path directory) {
        return path.find(command, directory);
    }
}
