package io.github.jspnpm.run.internal.dependencies;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.workspace.Components;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each project's {@link Closure} for the tasks of one name, and makes anew only those in which something has
 * changed. To be used in {@link Survey#atOnce}.
 */
public final class Closures {
    /** What the closures are made from. */
    public interface Source {
        Set<Project> dependenciesOf(Project project) throws IOException;

        /** Looks at the disk through the survey. */
        Closure.Content contentOf(Project project) throws IOException;
    }

    /** One project, or those of a cycle. It has a closure only while all below it have theirs. */
    private static final class Group {
        final List<Project> members;
        final Set<Group> below = new LinkedHashSet<>();
        final List<Group> above = new ArrayList<>();

        @Nullable
        Closure closure;

        Group(List<Project> members) {
            this.members = members;
        }
    }

    private final Survey survey;
    private final String task;
    private final Source source;
    private final Map<Project, Group> groups = new HashMap<>();
    private final Map<Project, Closure.Content> contents = new HashMap<>();

    /** The projects whose files may differ from their {@link #contents}. */
    private final Set<Project> doubtful = new LinkedHashSet<>();

    public Closures(Survey survey, String task, Source source) {
        this.survey = survey;
        this.task = task;
        this.source = source;
    }

    /** Looks at the projects again where a task may have written. Often that was nothing which dependents can see. */
    public void refresh() throws IOException {
        for (Iterator<Project> all = doubtful.iterator(); all.hasNext(); all.remove()) {
            Project project = all.next();
            Closure.Content before = requireNonNull(contents.get(project));
            Closure.Content now = look(project);
            if (!now.digest().equals(before.digest()) || !now.files().isSameAs(before.files())) {
                contents.put(project, now);
                dropClosuresAround(project);
            }
        }
    }

    public Closure.Content contentOf(Project project) throws IOException {
        Closure.Content content = contents.get(project);
        if (content == null) {
            content = look(project);
            contents.put(project, content);
        }
        return content;
    }

    /** All that a project depends on, without the project itself even if it is in a cycle. */
    public Closure below(Project project) throws IOException {
        Group group = groupOf(project);
        for (Deque<Group> open = new ArrayDeque<>(group.below); !open.isEmpty(); ) {
            Group next = open.element();
            int waiting = open.size();
            for (Group lower : next.closure == null ? next.below : Set.<Group>of()) {
                if (lower.closure == null) {
                    open.push(lower);
                }
            }
            if (open.size() == waiting) {
                open.pop();
                next.closure = next.closure == null ? closureOf(next, null) : next.closure;
            }
        }
        return closureOf(group, project);
    }

    private Closure closureOf(Group group, @Nullable Project leftOut) throws IOException {
        List<Closure.Content> members = new ArrayList<>();
        for (Project member : group.members) {
            if (!member.equals(leftOut)) {
                members.add(contentOf(member));
            }
        }
        List<Closure> below = new ArrayList<>();
        for (Group lower : group.below) {
            below.add(requireNonNull(lower.closure));
        }
        survey.count(members.size() + below.size());
        return new Closure(members, below);
    }

    private Closure.Content look(Project project) throws IOException {
        return survey.remember(
                project.directory(),
                "content for " + task,
                () -> source.contentOf(project),
                () -> doubtful.add(project));
    }

    private void dropClosuresAround(Project project) {
        Deque<Group> open = new ArrayDeque<>();
        if (groups.containsKey(project)) {
            open.add(groups.get(project));
        }
        while (!open.isEmpty()) {
            Group group = open.remove();
            if (group.closure != null) {
                group.closure = null;
                open.addAll(group.above);
            }
        }
    }

    private Group groupOf(Project project) throws IOException {
        Map<Project, Set<Project>> unknown = new HashMap<>();
        for (Deque<Project> open = new ArrayDeque<>(List.of(project)); !open.isEmpty(); ) {
            Project next = open.remove();
            if (!groups.containsKey(next) && !unknown.containsKey(next)) {
                Set<Project> dependencies = source.dependenciesOf(next);
                unknown.put(next, dependencies);
                open.addAll(dependencies);
            }
        }
        for (List<Project> members : Components.of(List.of(project), next -> unknown.getOrDefault(next, Set.of()))) {
            if (unknown.containsKey(members.get(0))) {
                add(members, unknown);
            }
        }
        return requireNonNull(groups.get(project));
    }

    private void add(List<Project> members, Map<Project, Set<Project>> dependencies) {
        if (members.size() > 1) {
            // The order in which a cycle is found depends on the task that asks first.
            members.sort(Comparator.comparing(Project::id));
        }
        Group group = new Group(members);
        for (Project member : members) {
            groups.put(member, group);
        }
        for (Project member : members) {
            for (Project dependency : requireNonNull(dependencies.get(member))) {
                Group lower = requireNonNull(groups.get(dependency));
                if (!lower.equals(group) && group.below.add(lower)) {
                    lower.above.add(group);
                }
            }
        }
    }
}
