package io.github.jspnpm.pack;

import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.pack.Siblings.Sibling;
import io.github.jspnpm.packlist.Bundle;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one package's {@code workspace:}, {@code catalog:} and {@code jsr:} specifiers into what npm understands. */
final class SpecifierExport {
    private static final String PROTOCOL = "workspace:";

    /** Ranges that say how to pin the project's version, and leave the version itself to packing. */
    private static final Set<String> OPEN = Set.of("", "*", "^", "~");

    private static final Set<String> OPEN_FOR_PEERS = Set.of("", "*", "^", "~", ">=", ">", "<=", "<");

    private final Workspace workspace;
    private final Siblings siblings;
    private final ReleaseVersions versions;
    private final PackageRoot root;

    SpecifierExport(Workspace workspace, Siblings siblings, ReleaseVersions versions, PackageRoot root) {
        this.workspace = workspace;
        this.siblings = siblings;
        this.versions = versions;
        this.root = root;
    }

    String export(Dependency dependency) throws IOException {
        String alias = dependency.alias();
        String text = withoutCatalog(dependency);
        boolean peer = dependency.field() == DependencyField.PEER;
        if (text.startsWith("jsr:")) {
            return jsr(dependency, text.substring("jsr:".length()));
        } else if (text.startsWith(PROTOCOL) && !(peer && text.contains("||"))) {
            return project(dependency, text);
        } else if (peer && text.contains(PROTOCOL)) {
            return peerAlternatives(dependency, text);
        } else if (!versions.isEmpty()) {
            for (ProjectGraph.Edge edge : workspace.graph().edgesFrom(root.project())) {
                if (edge.dependency().alias().equals(alias) && edge.dependency().field() == dependency.field()) {
                    return versions.keepTrue(edge.to(), alias, text);
                }
            }
        }
        return text;
    }

    private String withoutCatalog(Dependency dependency) {
        String text = workspace.catalogs().resolve(dependency.alias(), dependency.specifier());
        if (text == null) {
            throw failure(dependency, workspace.catalogs().problem(dependency.alias(), dependency.specifier()));
        }
        if (text.equals(dependency.specifier())
                || !(text.startsWith("link:") || text.startsWith("file:") || text.startsWith(PROTOCOL + "."))) {
            return text;
        }
        // A catalog's paths start at the workspace's root, and a manifest's at its own folder.
        String protocol = text.substring(0, text.indexOf(':') + 1);
        String path = text.substring(protocol.length());
        if (path.startsWith("/") || path.startsWith("~")) {
            return text;
        }
        String way = FileNames.relative(
                root.project().directory(),
                FileNames.resolve(workspace.root(), path).normalize());
        return protocol + (way.isEmpty() ? "." : protocol.equals(PROTOCOL) && !way.startsWith("..") ? "./" + way : way);
    }

    private String project(Dependency dependency, String text) throws IOException {
        String alias = dependency.alias();
        Specifier specifier = Specifier.parse(alias, text);
        if (specifier instanceof Specifier.ProjectPath path) {
            Sibling target = required(dependency, siblings.inFolder(root, alias, path.path()), path.path());
            return under(alias, target.publishedName(), version(dependency, target));
        }
        Specifier.Project wanted = (Specifier.Project) specifier;
        Sibling found = siblings.named(root.project(), alias, wanted.name());
        boolean peer = dependency.field() == DependencyField.PEER;
        if (!(peer ? OPEN_FOR_PEERS : OPEN).contains(wanted.range())) {
            return fixed(dependency, wanted, found);
        }
        Sibling target = required(dependency, found, wanted.name());
        if (peer && wanted.aliased()) {
            return "npm:" + target.publishedName() + "@*";
        }
        String range = wanted.range().replace("*", "") + version(dependency, target);
        return under(peer ? target.manifest().name() : alias, target.publishedName(), range);
    }

    /** A range that stands by itself, so that its project need not even exist. */
    private String fixed(Dependency dependency, Specifier.Project wanted, @Nullable Sibling target) {
        String range = wanted.range();
        String name = wanted.name();
        if (target != null) {
            requirePublic(dependency, target);
            Project project = target.project();
            range = project == null ? range : versions.keepTrue(project, name, range);
            if (name.equals(target.manifest().name()) && !name.equals(target.publishedName())) {
                return under(dependency.alias(), target.publishedName(), range);
            }
        }
        return wanted.aliased() ? "npm:" + name + "@" + range : range;
    }

    /** A peer's range may mix the protocol with plain ranges, as in {@code ^1.0.0 || workspace:^}. */
    private String peerAlternatives(Dependency dependency, String text) throws IOException {
        List<String> alternatives = new ArrayList<>();
        for (String part : text.split("\\|\\|", -1)) {
            int start = part.indexOf(PROTOCOL);
            String range =
                    start < 0 ? "" : part.substring(start + PROTOCOL.length()).strip();
            if (start >= 0 && OPEN_FOR_PEERS.contains(range)) {
                Sibling found = siblings.named(root.project(), dependency.alias(), dependency.alias());
                String version = version(dependency, required(dependency, found, dependency.alias()));
                alternatives.add(part.replace(PROTOCOL + range, range.replace("*", "") + version));
            } else {
                alternatives.add(part.replace(PROTOCOL, ""));
            }
        }
        return String.join("||", alternatives);
    }

    private Sibling required(Dependency dependency, @Nullable Sibling target, String wanted) {
        if (target == null) {
            throw unresolved(
                    dependency,
                    "no project " + wanted + " is in the workspace",
                    Spelling.suggestion(wanted, workspace.names()) + "Check the name, and the packages patterns in "
                            + Workspace.FILE + ".");
        }
        if (target.publishedName() == null) {
            throw unresolved(
                    dependency,
                    "that project has no name",
                    "Add a name to " + target.manifest().label() + ".");
        }
        requirePublic(dependency, target);
        return target;
    }

    private String version(Dependency dependency, Sibling target) {
        Project project = target.project();
        String version = project == null ? null : versions.of(project);
        version = version == null ? target.manifest().version() : version;
        if (version == null || version.isEmpty()) {
            throw unresolved(
                    dependency,
                    "that project has no version",
                    "Add a version to " + target.manifest().label() + ".");
        }
        return version;
    }

    /** Before pnpm 12 such a package is packed, and {@code validate} warns of it. */
    private void requirePublic(Dependency dependency, Sibling target) {
        Mapping manifest = root.manifest().document();
        if (dependency.field() == DependencyField.DEPENDENCIES
                && target.manifest().isPrivate()
                && workspace.settings().dialect().has(PnpmTrait.REFUSES_PRIVATE_DEPENDENCY)
                && !root.manifest().isPrivate()
                && !manifest.mapping(DependencyField.OPTIONAL.key()).has(dependency.alias())
                && !Bundle.names(manifest).contains(dependency.alias())) {
            throw failure(
                    dependency,
                    Problem.of(
                                    "ERR_PNPM_PRIVATE_WORKSPACE_DEPENDENCY",
                                    root.project() + " depends on the private project "
                                            + target.manifest().name() + ", so nobody could install its tarball")
                            .hint("Make " + root.project() + " private or "
                                    + target.manifest().name()
                                    + " public, move it to devDependencies, or list it in bundleDependencies."));
        }
    }

    /** JSR's packages are on its npm registry under the scope {@code @jsr}. */
    private String jsr(Dependency dependency, String rest) {
        int at = rest.indexOf('@', 1);
        boolean named = rest.startsWith("@");
        String name = named ? rest.substring(0, at < 0 ? rest.length() : at) : dependency.alias();
        String range = named ? rest.substring(Math.min(rest.length(), name.length() + 1)) : rest;
        if (!name.startsWith("@") || !PackageName.isValid(name)) {
            throw failure(
                    dependency,
                    Problem.of("ERR_PNPM_MISSING_JSR_PACKAGE_SCOPE", name + " is not the name of a JSR package")
                            .hint("Write jsr:@scope/name@range."));
        }
        return "npm:@jsr/" + name.substring(1).replace("/", "__") + (range.isEmpty() ? "" : "@" + range);
    }

    private static String under(@Nullable String alias, @Nullable String name, String range) {
        return Objects.equals(alias, name) ? range : "npm:" + name + "@" + range;
    }

    private JspnpmException unresolved(Dependency dependency, String cause, String remedy) {
        return failure(
                dependency,
                Problem.of(
                                "ERR_PNPM_CANNOT_RESOLVE_WORKSPACE_PROTOCOL",
                                "Cannot give " + dependency.alias() + " (" + dependency.specifier()
                                        + ") a version in the tarball of " + root.project() + ": " + cause)
                        .hint(remedy));
    }

    private JspnpmException failure(Dependency dependency, Problem problem) {
        return problem.at(root.manifest().location(dependency)).failure();
    }
}
