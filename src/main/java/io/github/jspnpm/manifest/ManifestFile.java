package io.github.jspnpm.manifest;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds and reads the manifest of a folder, in any of its three formats. */
public final class ManifestFile {
    /** In order of preference. */
    public static final List<String> NAMES = List.of("package.json", "package.json5", "package.yaml");

    private ManifestFile() {}

    public static @Nullable Path find(Path folder) {
        for (String name : NAMES) {
            Path file = folder.resolve(name);
            if (PlainFiles.isFile(file)) {
                return file;
            }
        }
        return null;
    }

    /**
     * The folder's manifest, or null when it has none.
     *
     * @param root the folder from which errors give the path
     */
    public static @Nullable Manifest readIn(Path folder, Path root) throws IOException {
        Path file = find(folder);
        return file == null ? null : read(file, FileNames.relative(root, file));
    }

    public static Manifest read(Path file, String label) throws IOException {
        return parse(TextFiles.read(file, label), label);
    }

    /** The label's ending picks the format; JSON unless it says otherwise. */
    public static Manifest parse(String text, String label) {
        Node node;
        if (label.endsWith(".yaml")) {
            node = Yaml.parse(text, label);
        } else {
            node = label.endsWith(".json5") ? Json.parseJson5(text, label) : Json.parse(text, label);
        }
        if (node instanceof Mapping document) {
            return new Manifest(document, label);
        }
        boolean empty = text.isBlank() || (label.endsWith(".yaml") && node instanceof Scalar scalar && scalar.isNull());
        throw Problem.of("ERR_PNPM_INVALID_MANIFEST", empty ? "The manifest is empty" : "The manifest is not an object")
                .at(new Location(label, Math.max(1, node.line())))
                .hint("Give it at least a name, or write {} for a project without one.")
                .failure();
    }

    /** Mistakes in a project's own manifest that would otherwise pass for a missing field. */
    public static List<Problem> mistakes(Manifest manifest) {
        List<Problem> problems = new ArrayList<>();
        for (DependencyField field : DependencyField.values()) {
            Node entries = manifest.document().get(field.key());
            if (entries instanceof Mapping mapping) {
                for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
                    Problem problem = mistake(field, entry.getKey(), entry.getValue());
                    if (problem != null) {
                        problems.add(problem.at(manifest.location(field.key(), entry.getKey())));
                    }
                }
            } else if (entries != null
                    && !(entries instanceof Sequence list && list.items().isEmpty())) {
                problems.add(Problem.of("ERR_PNPM_INVALID_MANIFEST", field.key() + " is not an object")
                        .at(manifest.location(field.key()))
                        .hint("List each package with its range, as in {\"left-pad\": \"^1.3.0\"}."));
            }
        }
        return problems;
    }

    private static @Nullable Problem mistake(DependencyField field, String alias, Node specifier) {
        if (!PackageName.isValid(alias)) {
            return Problem.of(
                            "ERR_PNPM_INVALID_DEPENDENCY_NAME",
                            Json.quote(alias) + " in " + field.key() + " is not a valid package name")
                    .hint("A name is \"name\" or \"@scope/name\", in characters that are safe in a URL.");
        }
        if (!(specifier instanceof Scalar scalar) || scalar.isNull()) {
            return Problem.of("ERR_PNPM_INVALID_MANIFEST", alias + " in " + field.key() + " has no specifier")
                    .hint("Give it a range such as \"^1.0.0\", or \"workspace:*\" for a project of this workspace.");
        }
        return null;
    }
}
