package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.RegistrySource;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The dependencies that could not be resolved. One that a registry lacks takes the nearest optional dependency above it
 * out of the tree; where there is none, it is an error.
 */
public final class UnresolvedDependencies {
    private final ResolutionContext context;
    private final Findings findings = new Findings();
    /** By alias. */
    private final Map<String, Problem> skipped = new LinkedHashMap<>();

    private final Map<ResolvedPackage, Set<Problem>> broken = new LinkedHashMap<>();

    public UnresolvedDependencies(ResolutionContext context) {
        this.context = context;
    }

    public void add(PendingDependency edge, Problem cause) {
        Problem problem = edge.blame(cause);
        String code = cause.code();
        boolean forbidden =
                code.endsWith("_SUBDEP") || code.endsWith("_NOT_ALLOWED") || code.endsWith("TRUST_DOWNGRADE");

        if (forbidden || (wasLocked(edge) && !(dropsWhenGone(edge) && RegistrySource.isAbsence(cause)))) {
            findings.error(problem);
        } else if (edge.wanted().optional() && mayLeaveOut(edge)) {
            skipped.putIfAbsent(edge.wanted().alias(), problem);
        } else if (RegistrySource.isAbsence(cause)
                && edge.parent() != null
                && context.settings().dialect().has(PnpmTrait.DROPS_BROKEN_OPTIONAL_SUBTREE)) {
            broken.computeIfAbsent(edge.parent().occurrence.target, unused -> new LinkedHashSet<>())
                    .add(problem);
        } else {
            findings.error(problem);
        }
    }

    /** Whether a dependency is left out when its registry answers and lacks it, even if it is locked. */
    public boolean dropsWhenGone(PendingDependency edge) {
        return edge.wanted().optional()
                && context.settings().dialect().has(PnpmTrait.DROPS_LOCKED_OPTIONAL_THAT_IS_GONE)
                && !context.sources().isOffline();
    }

    private boolean mayLeaveOut(PendingDependency edge) {
        PlacedDependency parent = edge.parent();
        boolean own =
                parent == null ? edge.project().isOptional(edge.wanted().alias()) : parent.candidate.isLocalFolder();
        return !own || !needsOwnOptionals();
    }

    private boolean mayLeaveOut(ResolvedPackage parent, String alias) {
        return parent.optionalChildren.contains(alias) && !(parent.origin.isLocalFolder() && needsOwnOptionals());
    }

    /** Whether the optional dependencies that the user wrote, in a project or a local folder, must be resolved. */
    private boolean needsOwnOptionals() {
        return context.settings().dialect().surelyHas(PnpmTrait.REFUSES_UNRESOLVED_OPTIONAL_DEPENDENCY);
    }

    /** If it could be resolved before, the fault is this machine's, and must not change the lockfile for all. */
    private boolean wasLocked(PendingDependency edge) {
        RegistryRequest request = context.sources().request(edge.wanted());
        if (request != null) {
            for (VersionPreference version : context.previous().lockedVersions(request.name())) {
                if (request.selector().admits(requireNonNull(version.selector().version()))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** One line for all, since a package may have an optional dependency for each of many platforms. */
    private void reportSkipped() {
        if (skipped.isEmpty()) {
            return;
        }
        Problem first = skipped.values().iterator().next();
        String start = skipped.size() == 1
                ? "An optional dependency is left out: "
                : "Optional dependencies are left out: " + String.join(", ", skipped.keySet()) + ". The first: ";
        context.events()
                .warn(Problem.of("JSPNPM_OPTIONAL_SKIPPED", start + first.message())
                        .at(first.location())
                        .hint("List it in ignoredOptionalDependencies if it is not needed."));
        skipped.values().forEach(problem -> context.events().detail("Left out: " + problem.message()));
        skipped.clear();
    }

    /** Takes out what is optional and broken, and throws all other failures together. */
    public void settle(ResolvedGraph graph, List<ProjectTree> projects) {
        if (!broken.isEmpty()) {
            spread(graph);
            for (ResolvedPackage parent : graph.all()) {
                drop(parent.children, alias -> mayLeaveOut(parent, alias));
            }
            for (ProjectTree project : projects) {
                drop(project.top, alias -> project.isOptional(alias) && !needsOwnOptionals());
                project.top.values().forEach(top -> findings.errors(broken.getOrDefault(top.target, Set.of())));
            }
            graph.revised();
            graph.findLoops();
        }
        reportSkipped();
        findings.failOnErrors();
    }

    private void spread(ResolvedGraph graph) {
        Map<ResolvedPackage, List<ResolvedPackage>> needers = new HashMap<>();
        for (ResolvedPackage parent : graph.all()) {
            parent.children.forEach((alias, child) -> {
                if (!mayLeaveOut(parent, alias)) {
                    needers.computeIfAbsent(child.target, unused -> new ArrayList<>())
                            .add(parent);
                }
            });
        }
        Deque<ResolvedPackage> pending = new ArrayDeque<>(broken.keySet());
        while (!pending.isEmpty()) {
            ResolvedPackage next = pending.remove();
            for (ResolvedPackage parent : needers.getOrDefault(next, List.of())) {
                if (broken.computeIfAbsent(parent, unused -> new LinkedHashSet<>())
                        .addAll(broken.getOrDefault(next, Set.of()))) {
                    pending.add(parent);
                }
            }
        }
    }

    private void drop(Map<String, Occurrence> dependencies, Predicate<String> optional) {
        for (String alias : List.copyOf(dependencies.keySet())) {
            Set<Problem> problems = broken.get(requireNonNull(dependencies.get(alias)).target);
            if (problems != null && optional.test(alias)) {
                dependencies.remove(alias);
                skipped.putIfAbsent(alias, problems.iterator().next());
            }
        }
    }
}
