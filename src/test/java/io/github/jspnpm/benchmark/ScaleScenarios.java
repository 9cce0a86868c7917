package io.github.jspnpm.benchmark;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** How the time that the plugin adds to Maven grows with the number of projects and of modules. */
final class ScaleScenarios {
    private static final int MODULES = 100;

    private ScaleScenarios() {}

    static void projects(Bench bench) throws Exception {
        Path small = GeneratedWorkspace.create(bench, 300);
        Path large = GeneratedWorkspace.create(bench, 3000);
        Contender idle =
                new Contender(bench, "idle", bench.fresh("empty")).plugins("").runs("validate");
        Contender few = new Contender(bench, "few", small).plugins(Poms.jspnpm());
        Contender many = new Contender(bench, "many", large).plugins(Poms.jspnpm());
        System.out.println("| Goal, 512 MB heap | Seconds added at 300 projects | At 3,000 | Growth | Peak at 3,000 |");
        for (String goal : List.of("validate", "install", "pack")) {
            for (Contender contender : List.of(idle, few, many)) {
                contender.variable("MAVEN_OPTS", "-Xmx512m");
            }
            few.runs("jspnpm:" + goal, "-Djspnpm.frozenLockfile");
            many.runs("jspnpm:" + goal, "-Djspnpm.frozenLockfile");
            if (Trial.isWanted(goal)) {
                List<Trial.Result> results = Trial.run(bench.runs(), ScaleScenarios::deleteResults, idle, few, many);
                Series first = results.get(1).seconds().minus(results.get(0).seconds());
                Series second = results.get(2).seconds().minus(results.get(0).seconds());
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %s | %s | %.1f | %d MB |%n",
                        goal,
                        first,
                        second,
                        second.median() / first.median(),
                        results.get(2).megabytes());
            }
        }
    }

    /** The same reactor twice: once all modules inherit the plugin, and once only the one with JavaScript has it. */
    static void javaModules(Bench bench) throws Exception {
        Path workspace = GeneratedWorkspace.create(bench, 3);
        Contender inherited = reactor(bench, "inherited", workspace, Poms.jspnpm());
        Contender declared = reactor(bench, "declared", workspace, "");
        List<Trial.Result> results = Trial.run(bench.runs(), Trial.NOTHING, inherited, declared);
        Series added = results.get(0).seconds().minus(results.get(1).seconds());
        System.out.printf(
                "Inherited by all: %s. Declared in one: %s. Milliseconds for each Java module: %s%n",
                results.get(0), results.get(1), added.times(1000.0 / MODULES));
    }

    private static Contender reactor(Bench bench, String name, Path workspace, String parentPlugins)
            throws IOException {
        Contender contender = new Contender(bench, name, bench.fresh("empty")).runs("package");
        String parent =
                "<parent><groupId>benchmark</groupId><artifactId>root</artifactId><version>1</version></parent>";
        Bench.copy(workspace, contender.checkout().resolve("web"));
        AtomicFiles.write(contender.checkout().resolve("web/pom.xml"), Poms.project("web", parent, Poms.jspnpm()));
        StringBuilder modules = new StringBuilder("<module>web</module>");
        for (int i = 0; i < MODULES; i++) {
            modules.append("<module>m" + i + "</module>");
            AtomicFiles.write(contender.checkout().resolve("m" + i + "/pom.xml"), Poms.project("m" + i, parent, ""));
            AtomicFiles.write(contender.checkout().resolve("m" + i + "/src/main/java/m/A.java"), "class A {}");
        }
        AtomicFiles.write(
                contender.checkout().resolve("pom.xml"),
                Poms.project("root", "<modules>" + modules + "</modules>", parentPlugins));
        return contender;
    }

    private static void deleteResults(Contender contender) throws IOException {
        WorkspaceScenarios.deleteModules(contender);
        FileTrees.delete(contender.checkout().resolve("target"));
    }
}
