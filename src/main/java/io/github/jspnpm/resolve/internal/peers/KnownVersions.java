package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.PreferredVersions;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import io.github.jspnpm.semver.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The versions that the workspace has of a package, in the order in which they are tried for a missing peer. */
public final class KnownVersions {
    private final ResolutionContext context;
    private final ResolvedGraph graph;
    private final List<ProjectTree> projects;
    private final PreferredVersions preferences;
    private final LockedPeerVersions locked;

    /** The packages that were chosen once, and that nothing depended on any more when the graph was last searched. */
    private Set<ResolvedPackage> abandoned = Set.of();

    private int searchedRevision;

    public KnownVersions(
            ResolutionContext context, ResolvedGraph graph, List<ProjectTree> projects, PreferredVersions preferences) {
        this.context = context;
        this.graph = graph;
        this.projects = projects;
        this.preferences = preferences;
        this.locked = new LockedPeerVersions(context.previous());
    }

    /** Those in some project's tree, then those that the project was locked with, then any locked or declared one. */
    List<String> forRequired(ProjectTree project, String name) {
        Set<String> remembered = new HashSet<>(preferences.declaredAnywhere(name));
        for (VersionPreference before : context.previous().preferences(name)) {
            remembered.add(before.selector().text());
        }
        List<String> versions = highestFirst(chosen(name));
        versions.addAll(lockedFirst(project, name, remembered));
        return versions;
    }

    /** Only those in some project's tree, so that an optional peer goes with its last provider. */
    List<String> forOptional(ProjectTree project, String name) {
        return lockedFirst(project, name, chosen(name));
    }

    private List<String> lockedFirst(ProjectTree project, String name, Set<String> texts) {
        List<String> versions = highestFirst(texts);
        if (versions.size() > 1) {
            Set<String> before = locked.of(project, name);
            versions.sort(Comparator.comparing(version -> !before.contains(version)));
        }
        return versions;
    }

    private Set<String> chosen(String name) {
        List<ResolvedPackage> named = graph.named(name);
        if (!named.isEmpty() && (searchedRevision != graph.revisions() || !Collections.disjoint(abandoned, named))) {
            List<Occurrence> tops = new ArrayList<>();
            projects.forEach(project -> tops.addAll(project.top.values()));
            abandoned = new HashSet<>(graph.all());
            abandoned.removeAll(ResolvedGraph.below(tops));
            searchedRevision = graph.revisions();
        }
        Set<String> versions = new HashSet<>();
        for (ResolvedPackage chosen : named) {
            if ((chosen.origin.kind() == Candidate.Kind.REGISTRY || chosen.linkedByName)
                    && !abandoned.contains(chosen)) {
                versions.add(chosen.origin.version());
            }
        }
        return versions;
    }

    /** Leaves out ranges and tags. */
    private List<String> highestFirst(Set<String> texts) {
        SortedMap<Version, String> versions = new TreeMap<>(Collections.reverseOrder());
        for (String text : texts) {
            Version version = context.selectors().of(text).version();
            if (version != null) {
                versions.put(version, text);
            }
        }
        return new ArrayList<>(versions.values());
    }
}
