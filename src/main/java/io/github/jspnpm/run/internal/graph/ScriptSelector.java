package io.github.jspnpm.run.internal.graph;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The name of a script, or a regular expression between slashes that stands for several. */
public final class ScriptSelector {
    private final String text;
    private final @Nullable Pattern pattern;

    public ScriptSelector(String text) {
        this.text = text;
        pattern = compile(text);
    }

    public boolean isPattern() {
        return pattern != null;
    }

    /** The project's scripts that are meant, in the order of its manifest. An empty script counts as none. */
    public List<String> in(Project project) {
        Map<String, String> scripts = project.manifest().scripts();
        if (!scripts.getOrDefault(text, "").isEmpty()) {
            return List.of(text);
        }
        List<String> names = new ArrayList<>();
        if (pattern != null) {
            for (Map.Entry<String, String> script : scripts.entrySet()) {
                String name = script.getKey();
                if (!script.getValue().isEmpty()
                        && !isHidden(name)
                        && pattern.matcher(name).find()) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    /** Such a script is for other scripts to call. */
    public static boolean isHidden(String name) {
        return name.startsWith(".");
    }

    private static @Nullable Pattern compile(String text) {
        int end = text.lastIndexOf('/');
        if (!text.startsWith("/") || end < 2) {
            return null;
        } else if (end < text.length() - 1) {
            throw unsupported(text, "has flags", "Remove what follows the last slash.")
                    .failure();
        }
        try {
            return Pattern.compile(text.substring(1, end));
        } catch (PatternSyntaxException e) {
            throw unsupported(text, "is no regular expression", e.getDescription() + ".")
                    .failure(e);
        }
    }

    private static Problem unsupported(String text, String fault, String remedy) {
        return Problem.of("ERR_PNPM_UNSUPPORTED_SCRIPT_COMMAND_FORMAT", "The script pattern " + text + " " + fault)
                .hint(remedy);
    }
}
