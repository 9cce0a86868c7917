package io.github.jspnpm.publish;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which projects get their versions from Changesets. */
final class Changesets {
    static final String CONFIG = ".changeset/config.json";

    private final @Nullable Mapping config;
    private final List<String> ignored;

    Changesets(Workspace workspace) throws IOException {
        String text = TextFiles.readIfPresent(workspace.root().resolve(CONFIG), CONFIG);
        if (text == null) {
            config = Files.isDirectory(workspace.root().resolve(".changeset")) ? Mapping.EMPTY : null;
        } else {
            config = Json.parse(text, CONFIG) instanceof Mapping mapping ? mapping : Mapping.EMPTY;
        }
        ignored = config == null ? List.of() : config.texts("ignore");
    }

    boolean manages(Project project) {
        if (config == null || NamePattern.of(ignored).matches(project.label())) {
            return false;
        }
        boolean skipsPrivate = "false".equals(config.text("privatePackages"))
                || "false".equals(config.mapping("privatePackages").text("version"));
        return !(skipsPrivate && project.manifest().isPrivate());
    }
}
