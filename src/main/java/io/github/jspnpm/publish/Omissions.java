package io.github.jspnpm.publish;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.pack.Tarball;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Files;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds what users of a package would miss in its tarball. */
final class Omissions {
    private static final List<String> MAIN_ENDINGS = List.of("", ".js", ".json", ".node", "/index.js", "/index.json");

    private Omissions() {}

    /** An entry point that is absent usually means that the project was not built, or that its output is ignored. */
    static void warnOfEntryPoints(Tarball tarball, Events events) {
        Set<String> packed = new HashSet<>(tarball.paths());
        Set<String> absent = new TreeSet<>();
        for (String field : List.of("main", "exports", "bin")) {
            List<String> endings = field.equals("main") ? MAIN_ENDINGS : List.of("");
            for (String written : leaves(tarball.manifest().get(field))) {
                String path = written.replaceAll("^\\.(/|$)|/$", "");
                boolean single = !path.isEmpty() && !path.contains("*") && !written.endsWith("/");
                if (single && endings.stream().noneMatch(ending -> packed.contains(path + ending))) {
                    absent.add(path);
                }
            }
        }
        if (!absent.isEmpty()) {
            events.warn(Problem.of(
                            "JSPNPM_ENTRY_POINT_MISSING",
                            "The tarball of " + tarball.name() + " lacks " + String.join(", ", absent))
                    .at(tarball.project().manifest().location("files"))
                    .hint("Build the project first, and list its output in files."));
        }
    }

    /** pnpm's own versioning can set a changelog's new section aside, for its own publish command to merge. */
    static void refuseParkedChangelog(Workspace workspace, Release release) {
        String file = ".changeset/changelogs/" + release.project().label().replace('/', '!') + "@" + release.version()
                + ".md";
        if (Files.isRegularFile(FileNames.resolve(workspace.root(), file))) {
            throw Problem.of(
                            "JSPNPM_UNSUPPORTED",
                            "The changelog of " + release.id()
                                    + " is to be composed from the registry, which is not supported")
                    .at(new Location(file, 0))
                    .hint("Set versioning.changelog.storage to repository, and move this section into CHANGELOG.md.")
                    .failure();
        }
    }

    private static List<String> leaves(@Nullable Node node) {
        if (node instanceof Scalar scalar) {
            return scalar.isNull() ? List.of() : List.of(scalar.text());
        }
        Collection<Node> children = node instanceof Mapping mapping
                ? mapping.entries().values()
                : node instanceof Sequence sequence ? sequence.items() : List.of();
        return children.stream().flatMap(child -> leaves(child).stream()).toList();
    }
}
