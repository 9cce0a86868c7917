package io.github.jspnpm.benchmark;

import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Times the installed plugin against pnpm in Maven. docs/speed.md describes the arguments and the method. */
public final class Benchmark {
    private static final String PEER = "12.30.1";

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        List<String> subjects = new ArrayList<>(List.of(arguments));
        subjects.removeIf(String::isBlank);
        if (subjects.isEmpty()) {
            subjects = List.of("tasks", "generated", "example", "scale", "java-modules");
        }
        Path work = Path.of(System.getProperty("benchmark.folder")).toAbsolutePath();
        Files.createDirectories(work);
        String upstream = Processes.output(work, List.of("npm", "config", "get", "registry"))
                .strip();
        try (Mirror mirror = new Mirror(upstream, work.resolve("mirror"))) {
            Bench bench = new Bench(
                    work, mirror, nativeProgram(work, "pnpm", PEER), PEER, Integer.getInteger("benchmark.runs", 7));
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
            case "tasks" -> TaskScenarios.againstTurborepo(bench);
            case "task-scale" -> TaskScenarios.growth(bench);
            case "example" -> ExampleScenario.run(bench, Path.of("it/example"));
            case "scale" -> ScaleScenarios.projects(bench);
            case "java-modules" -> ScaleScenarios.javaModules(bench);
            default -> new WorkspaceScenarios(bench, Path.of(subject)).run();
        }
    }

    /** Installs a tool from npm. Its native program is in a package for the platform, and spares the peer a launcher. */
    static Path nativeProgram(Path work, String name, String version) throws IOException {
        Path tools = work.resolve(name + "-" + version);
        if (!Files.exists(tools.resolve("node_modules/" + name))) {
            Processes.output(work, List.of("npm", "install", "--prefix", tools.toString(), name + "@" + version));
        }
        return FileTrees.list(tools.resolve("node_modules/@" + name)).stream()
                .flatMap(folder -> Stream.of(folder.resolve(name), folder.resolve("bin/" + name)))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow();
    }
}
