package io.github.jspnpm.node;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The Node that a workspace or a project asks for.
 *
 * @param text as it is written
 * @param range what an installed Node must be in
 * @param choosable what a fetched Node may be, which is wider where a registry may lack the newest line
 * @param location null when nothing asks for a version
 * @param locked the version that the lockfile has for the range, which is fetched where it can be had
 */
record WantedNode(
        String text,
        Range range,
        Range choosable,
        boolean prefersLts,
        @Nullable Location location,
        @Nullable Version locked) {
    private static final String RUNTIME = "runtime:";

    static WantedNode of(Workspace workspace) throws IOException {
        Settings settings = workspace.settings();
        for (Setting<Optional<String>> setting :
                List.of(ScriptSettings.NODE_VERSION, ScriptSettings.USE_NODE_VERSION)) {
            String text = settings.get(setting).orElse("");
            if (!text.isBlank()) {
                return parse(text, requireNonNullElse(settings.location(setting), new Location(setting.name(), 0)));
            }
        }
        Project root = workspace.project(Project.ROOT_ID);
        WantedNode wanted = root == null ? null : declaredIn(root.manifest());
        if (wanted == null) {
            wanted = VersionFiles.read(workspace);
        }
        String engine = root == null
                ? null
                : root.manifest().document().mapping("engines").text("node");
        if (wanted == null && root != null && engine != null) {
            wanted = parse(engine, root.manifest().location("engines", "node"));
        }
        return wanted != null ? wanted : parse("*", null);
    }

    /** The runtime that a manifest names for its own scripts, or null. */
    static @Nullable WantedNode declaredIn(Manifest manifest) {
        for (String field : List.of("devEngines", "engines")) {
            Node runtimes = manifest.document().mapping(field).get("runtime");
            for (Node runtime :
                    runtimes instanceof Sequence list ? list.items() : Collections.singletonList(runtimes)) {
                String version = runtime instanceof Mapping entry && "node".equals(entry.text("name"))
                        ? entry.text("version")
                        : null;
                if (version != null) {
                    return parse(version, manifest.location(field, "runtime"));
                }
            }
        }
        String older =
                manifest.document().mapping("pnpm").mapping("executionEnv").text("nodeVersion");
        return older == null ? null : parse(older, manifest.location("pnpm", "executionEnv"));
    }

    static WantedNode parse(String written, @Nullable Location location) {
        String text = written.strip();
        String word = text.toLowerCase(Locale.ROOT);
        boolean alias = !word.isEmpty() && Character.isLetter(word.charAt(0));
        int lts = alias ? NodeLines.currentLts(LocalDate.now(ZoneOffset.UTC)) : 0;
        int named = alias ? NodeLines.named(word, lts) : 0;
        String range = named > 0 ? Integer.toString(named) : text;
        boolean newest = List.of("node", "latest", "stable", "current").contains(word);
        if (newest || word.equals("system")) {
            range = newest ? ">=" + lts : "*";
        }
        Range parsed = Range.parse(range);
        if (parsed == null) {
            throw Problem.of("ERR_PNPM_INVALID_NODE_VERSION", "\"" + text + "\" is no version of Node")
                    .at(location)
                    .hint("Give a version such as 24.11.1, a range such as 24 or ^24.4, or lts/*.")
                    .failure();
        }
        boolean open = newest || word.equals("lts") || word.equals("lts/*");
        return new WantedNode(text, parsed, open ? requireNonNull(Range.parse("*")) : parsed, !newest, location, null);
    }

    /** With the version that pnpm locked for a manifest's runtime. The lockfile is read only for such a request. */
    WantedNode withLock(Workspace workspace, @Nullable Project project) throws IOException {
        if (project == null || exact() != null || !isDeclaredBy(project)) {
            return this;
        }
        Path file = workspace.lockfileOf(workspace.lockfileFolder(project));
        Lockfile lockfile = LockfileReader.read(file, workspace.label(file));
        Importer importer = lockfile == null ? null : lockfile.importers().get(workspace.importerId(project));
        LockedDependency node =
                importer == null ? null : importer.allDependencies().get("node");
        Version version = node != null && node.version().startsWith(RUNTIME)
                ? Version.parse(node.version().substring(RUNTIME.length()))
                : null;
        return new WantedNode(text, range, choosable, prefersLts, location, version);
    }

    private boolean isDeclaredBy(Project project) {
        WantedNode declared = declaredIn(project.manifest());
        return declared != null && declared.text.equals(text);
    }

    /** The one version that is meant, or null for a range. */
    @Nullable
    Version exact() {
        return Version.parse(text);
    }

    /** The highest version that will do, from a line with long-term support where there is one. */
    @Nullable
    Version choose(Collection<Version> available) {
        if (locked != null && choosable.test(locked) && available.contains(locked)) {
            return locked;
        }
        int lts = NodeLines.currentLts(LocalDate.now(ZoneOffset.UTC));
        return available.stream()
                .filter(choosable::test)
                .max(Comparator.comparing((Version version) -> prefersLts && NodeLines.isLts(version.major(), lts))
                        .thenComparing(Comparator.naturalOrder()))
                .orElse(null);
    }
}
