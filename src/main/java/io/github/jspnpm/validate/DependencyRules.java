package io.github.jspnpm.validate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.freshness.ProjectRequests;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Finds the dependencies that cannot be resolved, as far as that shows without a registry. */
final class DependencyRules {
    /** A near name costs a pass over all names, and nobody reads thousands. */
    private static final int MOST_SUGGESTIONS = 50;

    private final Workspace workspace;
    private final PnpmDialect dialect;
    private final Findings findings;
    /** Projects repeat the same few ranges. */
    private final Set<String> validRanges = new HashSet<>(Set.of("*"));

    private int suggestions;

    DependencyRules(Workspace workspace, Findings findings) {
        this.workspace = workspace;
        this.dialect = workspace.settings().dialect();
        this.findings = findings;
    }

    void check(Project project) {
        for (Dependency request : ProjectRequests.of(workspace, project).values()) {
            String text = workspace.catalogs().resolve(request.alias(), request.specifier());
            if (text == null) {
                findings.error(workspace
                        .catalogs()
                        .problem(request.alias(), request.specifier())
                        .at(location(project, request)));
                continue;
            }
            Specifier specifier = Specifier.parse(request.alias(), text);
            String subject = project.label() + " asks for " + request.alias() + "@" + text;
            Problem fault = null;
            if (specifier instanceof Specifier.Project wanted) {
                fault = findProject(subject, wanted);
            } else if (specifier instanceof Specifier.Registry wanted) {
                fault = isRangeOrTag(wanted.range()) ? null : unsupported(subject, "");
                checkBypass(project, request, wanted, subject);
            } else if (specifier instanceof Specifier.Other) {
                fault = findMisspeltProtocol(subject, text);
            } else {
                Path base = text.equals(request.specifier()) ? project.directory() : workspace.root();
                fault = findPath(subject, specifier, base);
            }
            if (fault != null) {
                // An install may skip an optional dependency that it cannot have, and links to a folder that is not
                // there.
                boolean link = specifier instanceof Specifier.Link || specifier instanceof Specifier.ProjectPath;
                boolean skipped = request.field() == DependencyField.OPTIONAL
                        && !dialect.surelyHas(PnpmTrait.REFUSES_UNRESOLVED_OPTIONAL_DEPENDENCY);
                report(fault.at(location(project, request)), !link && !skipped);
            }
            if (dialect.has(PnpmTrait.READS_TOOL_AND_OPTIONAL_MARKS)) {
                checkTool(project, request, specifier);
            }
        }
    }

    /** Without a pin such a mark is ignored with a warning, as an older pnpm ignores it. */
    private void checkTool(Project project, Dependency request, Specifier specifier) {
        String alias = request.alias();
        Mapping marks =
                project.manifest().document().mapping("dependenciesMeta").mapping(alias);
        if (!marks.isTrue("tool")) {
            return;
        }
        String subject = project.label() + " marks " + alias + " as a tool, but ";
        boolean injected =
                marks.isTrue("injected") || workspace.settings().get(ResolveSettings.INJECT_WORKSPACE_PACKAGES);
        Problem problem;
        if (request.field() != DependencyField.DEV) {
            problem = Problem.of(
                            "ERR_PNPM_TOOL_OUTSIDE_DEV_DEPENDENCIES",
                            subject + "has it in " + request.field().key())
                    .hint("Move it to devDependencies, or remove the mark.");
        } else if (specifier instanceof Specifier.Link
                || (!injected
                        && (specifier instanceof Specifier.Project || specifier instanceof Specifier.ProjectPath))) {
            problem = Problem.of("ERR_PNPM_TOOL_IS_LINKED", subject + "it is a link to a folder")
                    .hint("Remove the mark. A linked folder's commands are in .bin without it.");
        } else {
            return;
        }
        report(problem.at(project.manifest().location("dependenciesMeta", alias, "tool")), dialect.pin() != null);
    }

    private @Nullable Problem findProject(String subject, Specifier.Project wanted) {
        String name = wanted.name();
        List<Project> candidates = workspace.named(name);
        if (candidates.isEmpty()) {
            return Problem.of(
                            "ERR_PNPM_WORKSPACE_PKG_NOT_FOUND",
                            subject + ", but no package named " + name + " is in the workspace")
                    .hint(suggestion(name) + "Check the name, and that "
                            + (workspace.settings().rush() == null ? "packages in " : "") + workspace.listingFile()
                            + " covers its folder.");
        }
        String range = wanted.range();
        if (workspace.match(name, range) != null && (range.equals("^") || range.equals("~") || isRangeOrTag(range))) {
            return null;
        }
        StringJoiner present = new StringJoiner(", ");
        for (Project candidate : candidates) {
            present.add(requireNonNullElse(candidate.version(), "no version") + " (" + candidate.id() + ")");
        }
        return Problem.of(
                        "ERR_PNPM_NO_MATCHING_VERSION_INSIDE_WORKSPACE",
                        subject + ", but no matching version is in the workspace. Available versions: " + present)
                .hint("Change the range, or write workspace:^ to follow the project's version.");
    }

    private String suggestion(String name) {
        if (++suggestions > MOST_SUGGESTIONS) {
            return "";
        }
        String spelt = Spelling.suggestion(name, workspace.names());
        if (spelt.isEmpty()) {
            for (Project project : workspace.projects()) {
                String other = project.name();
                String bare = PackageName.withoutScope(name);
                if (other != null
                        && (PackageName.withoutScope(other).equals(bare)
                                || project.id().endsWith("/" + bare))) {
                    return "Did you mean \"" + other + "\", in " + project.id() + "? ";
                }
            }
        }
        return spelt;
    }

    /** An {@code npm:} alias is the way to ask for the published package on purpose. */
    private void checkBypass(Project project, Dependency request, Specifier.Registry wanted, String subject) {
        List<Project> namesakes = workspace.named(wanted.name());
        if (wanted.aliased() || namesakes.isEmpty() || namesakes.contains(project)) {
            return;
        }
        Project namesake = namesakes.get(namesakes.size() - 1);
        RushRepository rush = workspace.settings().rush();
        if (rush != null) {
            if (!rush.isDecoupled(project.id(), wanted.name()) && Range.parse(wanted.range()) != null) {
                findings.error(Problem.of(
                                "JSPNPM_PROJECT_FROM_REGISTRY",
                                subject + ", which Rush takes neither from the project nor from the registry")
                        .at(location(project, request))
                        .hint("Write workspace:* to use the project, or list it in decoupledLocalDependencies."));
            }
            return;
        }
        boolean links = !workspace
                .settings()
                .get(ResolveSettings.LINK_WORKSPACE_PACKAGES)
                .equals("false");
        if ((links && workspace.match(wanted.name(), wanted.range()) != null)
                || (namesake.isRoot() && namesake.manifest().isPrivate())) {
            return;
        }
        boolean fails = workspace.settings().get(WorkspaceSettings.REQUIRE_WORKSPACE_PROTOCOL);
        if (!fails && !links && workspace.settings().isSet(ResolveSettings.LINK_WORKSPACE_PACKAGES)) {
            // The workspace says in so many words that plain ranges come from the registry.
            return;
        }
        String why = links ? ", whose version is " + namesake.version() : "";
        report(
                Problem.of(
                                "JSPNPM_PROJECT_FROM_REGISTRY",
                                subject + ", which will come from the registry and not from the project "
                                        + namesake.id() + why)
                        .at(location(project, request))
                        .hint("Write workspace:^ to use the project, or npm:" + wanted.name() + "@" + wanted.range()
                                + " to keep the published package."
                                + (fails
                                        ? " requireWorkspaceProtocol makes this an error."
                                        : links ? "" : " linkWorkspacePackages: false keeps all.")),
                fails);
    }

    private @Nullable Problem findPath(String subject, Specifier specifier, Path base) {
        String path = requireNonNull(specifier.localPath());
        Path target;
        try {
            target = workspace.settings().host().resolve(base, path);
        } catch (IllegalArgumentException e) {
            return unsupported(subject, "");
        }
        String label = workspace.label(target);
        // Maven fills a target folder after this phase, and link: is how other generated folders are named.
        if (specifier instanceof Specifier.Link || ("/" + label).contains("/target/") || Files.exists(target)) {
            return null;
        }
        return Problem.of("ERR_PNPM_LINKED_PKG_DIR_NOT_FOUND", subject + ", but " + label + " does not exist")
                .hint("Correct the path, which starts at "
                        + (base.equals(workspace.root()) ? "the root" : workspace.label(base)) + ".");
    }

    private static @Nullable Problem findMisspeltProtocol(String subject, String text) {
        String protocol = text.substring(0, Math.max(0, text.indexOf(':')));
        String meant = Spelling.nearest(protocol, List.of("workspace", "catalog"), 1);
        return meant == null ? null : unsupported(subject, "Did you mean \"" + meant + ":\"? ");
    }

    private static Problem unsupported(String subject, String suggestion) {
        return Problem.of("ERR_PNPM_SPEC_NOT_SUPPORTED_BY_ANY_RESOLVER", subject + ", which is not a valid specifier")
                .hint(suggestion + "Write a range, a tag, workspace:, catalog:, npm:, a path or an address.");
    }

    private boolean isRangeOrTag(String text) {
        if (!validRanges.contains(text) && (PackageName.isValid("t" + text) || Range.parse(text) != null)) {
            validRanges.add(text);
        }
        return validRanges.contains(text);
    }

    /** An entry that an override wrote is mended where the override is. */
    private @Nullable Location location(Project project, Dependency request) {
        String written =
                project.manifest().document().mapping(request.field().key()).text(request.alias());
        if (request.specifier().equals(written)) {
            return project.manifest().location(request);
        }
        Location override = workspace.settings().location(ResolveSettings.OVERRIDES, request.alias());
        return written == null || override == null ? project.manifest().location(request) : override;
    }

    private void report(Problem problem, boolean fails) {
        if (fails) {
            findings.error(problem);
        } else {
            findings.warning(problem);
        }
    }
}
