package io.github.jspnpm.benchmark;

import io.github.jspnpm.fs.FileTrees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Times the installed plugin against pnpm in Maven. docs/speed.md describes the arguments and the method. */
public final class Benchmark {
    private static final String PEER = "12.30.1";

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        List<String> subjects = new ArrayList<>(List.of(arguments));
        subjects.removeIf(String::isBlank);
        if (subjects.isEmpty()) {
            subjects = List.of("generated", "example", "scale", "java-modules");
        }
        Path work = Path.of(System.getProperty("benchmark.folder")).toAbsolutePath();
        Files.createDirectories(work);
        String upstream = Processes.output(work, List.of("npm", "config", "get", "registry"))
                .strip();
        try (Mirror mirror = new Mirror(upstream, work.resolve("mirror"))) {
            Bench bench = new Bench(work, mirror, installPnpm(work), PEER, Integer.getInteger("benchmark.runs", 7));
            System.out.println(Processes.output(work, List.of(Contender.maven(), "--batch-mode", "--version"))
                    .strip());
            System.out.println(
                    Runtime.getRuntime().availableProcessors() + " cores, medians of " + bench.runs() + " runs");
            for (String subject : subjects) {
                System.out.println("\n" + subject);
                run(bench, subject);
            }
        }
    }

    private static void run(Bench bench, String subject) throws Exception {
        switch (subject) {
            case "generated" -> new WorkspaceScenarios(bench, GeneratedWorkspace.create(bench, 300)).run();
            case "example" -> ExampleScenario.run(bench, Path.of("it/example"));
            case "scale" -> ScaleScenarios.projects(bench);
            case "java-modules" -> ScaleScenarios.javaModules(bench);
            default -> new WorkspaceScenarios(bench, Path.of(subject)).run();
        }
    }

    /** The native binary itself, so that the peer pays for no launcher. */
    private static Path installPnpm(Path work) throws Exception {
        Path tools = work.resolve("pnpm-" + PEER);
        if (!Files.exists(tools.resolve("node_modules/pnpm"))) {
            Processes.output(work, List.of("npm", "install", "--prefix", tools.toString(), "pnpm@" + PEER));
        }
        return FileTrees.list(tools.resolve("node_modules/@pnpm")).stream()
                .map(folder -> folder.resolve("pnpm"))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow();
    }
}
