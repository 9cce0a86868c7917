package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.run.internal.graph.Loops;
import io.github.jspnpm.run.internal.graph.Plan;
import io.github.jspnpm.run.internal.graph.Scope;
import io.github.jspnpm.run.internal.graph.ScriptRequest;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.graph.TaskDefinition;
import io.github.jspnpm.run.internal.graph.TaskDefinitions;
import io.github.jspnpm.run.internal.schedule.Outcome;
import io.github.jspnpm.run.internal.schedule.Policy;
import io.github.jspnpm.run.internal.schedule.Scheduler;
import io.github.jspnpm.testing.RecordedEvents;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchedulerTest {
    private static final Outcome DONE = Outcome.of(Outcome.Status.RAN, "");

    @Property(tries = 60, seed = "4")
    void overlappingGoalsTakeTurnsAtEachTaskAfterAllThatItNeedsAndWithinTheLimit(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int limit, @ForAll boolean withLoops)
            throws IOException {
        Path temporary = Files.createTempDirectory("schedule");
        try {
            Random random = new Random(seed);
            Workspace workspace = randomWorkspace(temporary, random, withLoops);
            Set<Project> ended = ConcurrentHashMap.newKeySet();
            Queue<String> faults = new ConcurrentLinkedQueue<>();
            AtomicInteger running = new AtomicInteger();
            Set<Project> busy = ConcurrentHashMap.newKeySet();
            Scheduler.Work work = task -> {
                if (!busy.add(task.project())) {
                    faults.add(task + " twice at once");
                }
                if (running.incrementAndGet() > limit) {
                    faults.add("over the limit");
                }
                for (Project needed : needs(workspace, task.project())) {
                    if (hasScript(needed)
                            && !ended.contains(needed)
                            && !needs(workspace, needed).contains(task.project())) {
                        faults.add(task + " before " + needed);
                    }
                }
                Thread.yield();
                ended.add(task.project());
                busy.remove(task.project());
                running.decrementAndGet();
                return DONE;
            };
            List<Project> asked = workspace.projects().stream()
                    .filter(any -> random.nextInt(3) == 0)
                    .toList();
            Scheduler scheduler = new Scheduler();
            Parallel.forEach(asked, 4, project -> {
                scheduler.run(plan(workspace, List.of(project)), policy(workspace, limit), work);
                assertThat(ended)
                        .containsAll(needs(workspace, project).stream()
                                .filter(SchedulerTest::hasScript)
                                .toList());
            });
            assertThat(faults).isEmpty();
            assertThat(ended)
                    .containsExactlyInAnyOrderElementsOf(workspace.graph().withDependencies(asked).stream()
                            .filter(SchedulerTest::hasScript)
                            .toList());
        } finally {
            FileTrees.delete(temporary);
        }
    }

    @Test
    void aChainAndARingOfTenThousandNeedNoDeepStack(@TempDir Path temporary) throws IOException {
        Workspace workspace =
                new TestWorkspace(temporary).project("packages/a", "{}").load();
        for (boolean ring : List.of(false, true)) {
            List<Task> tasks = new ArrayList<>();
            for (int i = 0; i < 10_000; i++) {
                Task.Kind kind = i % 100 == 0 ? Task.Kind.WORK : Task.Kind.ABSENT;
                tasks.add(new Task(workspace.projects().get(0), "t" + i, kind, TaskDefinition.implied("t")));
            }
            for (int i = 0; i < (ring ? 10_000 : 9_999); i++) {
                Task.Bond bond = i == 9_999 ? Task.Bond.DEV_DEPENDENCY : Task.Bond.DEPENDENCY;
                tasks.get(i).edges().add(new Task.Edge(tasks.get((i + 1) % 10_000), bond));
            }
            Loops.untangle(tasks);
            List<Task> order = new ArrayList<>(new Scheduler()
                    .run(tasks, policy(workspace, 4), task -> DONE)
                    .keySet());
            Collections.reverse(order);
            assertThat(order).isEqualTo(tasks);
        }
    }

    @Test
    void plansAChainOfTenThousandProjects(@TempDir Path temporary) throws IOException {
        TestWorkspace files = new TestWorkspace(temporary);
        for (int i = 0; i < 10_000; i++) {
            String scripts = i % 9_999 == 0 ? "scripts: {build: 'x'}, " : "";
            String needs = i == 9_999 ? "" : "dependencies: {p" + (i + 1) + ": 'workspace:*'}";
            files.project("packages/p" + i, "{name: 'p" + i + "', " + scripts + needs + "}");
        }
        Workspace workspace = files.load();
        List<String> ran = Collections.synchronizedList(new ArrayList<>());
        new Scheduler().run(plan(workspace, workspace.named("p0")), policy(workspace, 4), task -> {
            ran.add(task.project().label());
            return DONE;
        });
        assertThat(ran).containsExactly("p9999", "p0");
    }

    @Test
    void aTaskThatWaitsForItsOwnLimitHoldsUpNoOther(@TempDir Path temporary) throws IOException {
        Builds builds = new Builds(temporary)
                .project("a", List.of(), "heavy", "build")
                .project("b", List.of(), "heavy", "light");
        builds.files.settings("""
                concurrencyGroups: {memory: 1}
                tasks:
                  build: {dependsOn: [heavy, light]}
                  heavy: {concurrencyGroup: memory, priority: 1}
                  light: {}
                """);
        Workspace workspace = builds.files.load();
        CompletableFuture<Boolean> lightRan = new CompletableFuture<>();
        List<String> ended = Collections.synchronizedList(new ArrayList<>());
        new Scheduler().run(plan(workspace, workspace.projects()), policy(workspace, 2), task -> {
            if (task.id().equals("packages/a#heavy")) {
                assertThat(lightRan.orTimeout(1, TimeUnit.MINUTES).join()).isTrue();
            }
            ended.add(task.toString());
            lightRan.complete(task.name().equals("light"));
            return DONE;
        });
        assertThat(ended).startsWith("b light", "a heavy").contains("b heavy", "a build");
    }

    @Test
    void aFailureIsGivenToEveryGoalThatAsksAndNotRepeated(@TempDir Path temporary) throws IOException {
        Workspace workspace =
                new Builds(temporary).project("a", List.of(), "build").files.load();
        Scheduler scheduler = new Scheduler();
        AtomicInteger runs = new AtomicInteger();
        for (int goal = 0; goal < 2; goal++) {
            Map<Task, Outcome> outcomes =
                    scheduler.run(plan(workspace, workspace.projects()), policy(workspace, 1), task -> {
                        throw new IOException("run " + runs.incrementAndGet());
                    });
            assertThat(outcomes.values())
                    .singleElement()
                    .satisfies(outcome -> assertThat(outcome.failure()).hasMessage("run 1"));
        }
    }

    private static Workspace randomWorkspace(Path temporary, Random random, boolean withLoops) throws IOException {
        Builds builds = new Builds(temporary);
        int count = 2 + random.nextInt(12);
        for (int i = 0; i < count; i++) {
            List<String> dependencies = new ArrayList<>();
            for (int other = 0; other < count; other++) {
                if (other > i ? random.nextInt(4) == 0 : withLoops && random.nextInt(15) == 0) {
                    dependencies.add((random.nextBoolean() ? "dev:p" : "p") + other);
                }
            }
            builds.project("p" + i, dependencies, random.nextInt(4) == 0 ? "other" : "build");
        }
        return builds.files.load();
    }

    private static Set<Project> needs(Workspace workspace, Project project) {
        return workspace.graph().withDependencies(List.of(project));
    }

    private static boolean hasScript(Project project) {
        return project.manifest().scripts().containsKey("build");
    }

    private static List<Task> plan(Workspace workspace, List<Project> own) {
        ScriptRequest request =
                ScriptRequest.build(workspace.settings(), Scope.withDependencies(workspace, own, List.of(), List.of()));
        return Plan.of(workspace, request, new TaskDefinitions(workspace), new RecordedEvents());
    }

    private static Policy policy(Workspace workspace, int limit) {
        Settings settings = workspace.settings();
        ScriptRequest request = ScriptRequest.build(settings, Scope.ofWorkspace(workspace, List.of()));
        return new Policy(request, settings, new TaskDefinitions(workspace), limit);
    }
}
