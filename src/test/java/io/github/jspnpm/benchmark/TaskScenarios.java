package io.github.jspnpm.benchmark;

import io.github.jspnpm.fs.FileTrees;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Builds whose tasks are all cached: against pnpm with Turborepo, and as the workspace grows. */
final class TaskScenarios {
    private static final String TURBO = "2.11.13";
    private static final int PROJECTS = 300;
    private static final int LAYERS = 10;
    private static final int PAGES = 2000;

    private TaskScenarios() {}

    static void againstTurborepo(Bench bench) throws Exception {
        Path workspace = LayeredWorkspace.create(bench, PROJECTS, LAYERS, PAGES);
        String install = Poms.execConfiguration(bench.pnpm(), "install --frozen-lockfile");
        // In its strict mode, Turborepo would keep the variables with pnpm's settings from it.
        String build = Poms.execConfiguration(
                Benchmark.nativeProgram(bench.work(), "turbo", TURBO), "run build --env-mode=loose");
        Contender ours = contender(bench, "jspnpm", workspace, Poms.jspnpm());
        Contender peer = contender(bench, "turbo", workspace, Poms.exec(install, build))
                .variable("PATH", bench.pnpm().getParent() + File.pathSeparator + System.getenv("PATH"))
                .variable("TURBO_TELEMETRY_DISABLED", "1")
                .variable("TURBO_NO_UPDATE_NOTIFIER", "1");
        Contender idle = contender(bench, "idle", workspace, "");
        for (Contender contender : List.of(ours, peer)) {
            contender.await(contender.start());
        }
        Trial.printHeading();
        for (String outcome : List.of("skipped", "restored")) {
            Trial.Reset reset = outcome.equals("skipped") ? Trial.NOTHING : TaskScenarios::deleteOutputs;
            if (Trial.compare("All " + outcome, bench.runs(), reset, ours, peer, idle)) {
                ours.expect(PROJECTS + " " + outcome);
                peer.expect(PROJECTS + " cached");
            }
        }
    }

    /** In ten layers, and in a chain. Ten times the projects lie beside ten times the shared files. */
    static void growth(Bench bench) throws Exception {
        System.out.println("| CPU seconds, 512 MB heap | First build | All skipped | All restored | With no cache |");
        for (boolean chain : List.of(false, true)) {
            for (int times : List.of(1, 10)) {
                int projects = PROJECTS * times;
                String name = projects + " projects in " + (chain ? "a chain" : "layers");
                if (Trial.isWanted(name)) {
                    Path workspace = LayeredWorkspace.create(bench, projects, chain ? projects : LAYERS, PAGES * times);
                    Contender ours = contender(bench, "jspnpm", workspace, Poms.jspnpm());
                    printGrowth(name, ours.variable("MAVEN_OPTS", "-Xmx512m"), projects);
                }
            }
        }
    }

    private static void printGrowth(String name, Contender ours, int projects) throws Exception {
        double first = cpuSeconds(ours, projects + " ran");
        // The build after the first learns the digests of the files that were too new to be trusted.
        cpuSeconds(ours, projects + " skipped");
        double skipped = cpuSeconds(ours, projects + " skipped");
        deleteOutputs(ours);
        double restored = cpuSeconds(ours, projects + " restored");
        double plain = cpuSeconds(ours.runs("process-resources", "-Djspnpm.taskCache=false"), projects + " ran");
        System.out.printf(Locale.ROOT, "| %s | %.1f | %.1f | %.1f | %.1f |%n", name, first, skipped, restored, plain);
    }

    private static double cpuSeconds(Contender contender, String expected) throws Exception {
        double before = Processes.cpuSecondsOfChildren();
        contender.await(contender.start());
        contender.expect(expected);
        return Processes.cpuSecondsOfChildren() - before;
    }

    /** In a Git repository of its own, from which Turborepo takes the digests of files. */
    private static Contender contender(Bench bench, String name, Path workspace, String plugins) throws IOException {
        Contender contender =
                new Contender(bench, name, workspace).plugins(plugins).runs("process-resources");
        for (String command : List.of(
                "git init --quiet",
                "git add --all",
                "git -c user.name=benchmark -c user.email=benchmark@example.org -c gc.auto=0 commit --quiet -m start")) {
            Processes.output(contender.checkout(), List.of(command.split(" ")));
        }
        return contender;
    }

    private static void deleteOutputs(Contender contender) throws IOException {
        for (Path project : FileTrees.list(contender.checkout().resolve("packages"))) {
            FileTrees.delete(project.resolve("dist"));
        }
    }
}
