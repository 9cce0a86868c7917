package io.github.jspnpm.benchmark;

import io.github.jspnpm.registry.TestArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A repeated build of the example, against the same build with frontend-maven-plugin. */
final class ExampleScenario {
    private static final String WIDESPREAD_PNPM = "10.34.9";
    private static final Pattern OUR_PLUGIN =
            Pattern.compile("(?s)<plugin>\\s*<groupId>io.github.jspnpm</groupId>.*?</plugin>");

    private ExampleScenario() {}

    static void run(Bench bench, Path example) throws Exception {
        Contender ours = new Contender(bench, "jspnpm", example).runs("verify", "-DskipTests");
        Files.copy(example.resolve("pom.xml"), ours.checkout().resolve("pom.xml"));

        Contender current = withFrontend(bench, example, bench.pnpmVersion());
        Contender older = withFrontend(bench, example, WIDESPREAD_PNPM);
        Contender javaOnly = with(bench, "java-only", example, "");

        List<Trial.Result> results = Trial.run(bench.runs(), Trial.NOTHING, ours, current, older, javaOnly);
        Trial.printHeading();
        Trial.printRow(
                "Second verify, over pnpm " + bench.pnpmVersion(), results.get(0), results.get(1), results.get(3));
        Trial.printRow("Second verify, over pnpm " + WIDESPREAD_PNPM, results.get(0), results.get(2), results.get(3));
        Timeline.print(ours, bench.runs());
    }

    private static Contender withFrontend(Bench bench, Path example, String pnpm) throws IOException {
        return with(bench, "frontend-" + pnpm, example, frontend(bench, pnpm));
    }

    /** The example with another plugin in place of ours. */
    private static Contender with(Bench bench, String name, Path example, String plugin) throws IOException {
        Contender contender = new Contender(bench, name, example).runs("verify", "-DskipTests");
        replacePlugin(example.resolve("pom.xml"), contender.checkout().resolve("pom.xml"), plugin);
        Path server = contender.checkout().resolve("server/pom.xml");
        replacePlugin(server, server, "");
        String resources =
                "<resources><resource><directory>web/dist</directory><targetPath>META-INF/resources</targetPath></resource></resources>";
        Files.writeString(server, Files.readString(server).replace("<build>", "<build>" + resources));
        return contender;
    }

    private static void replacePlugin(Path from, Path to, String plugin) throws IOException {
        Files.writeString(to, OUR_PLUGIN.matcher(Files.readString(from)).replaceAll(Matcher.quoteReplacement(plugin)));
    }

    private static String frontend(Bench bench, String pnpm) throws IOException {
        String node = serveSystemNode(bench);
        String tools = "<nodeVersion>" + node + "</nodeVersion><nodeDownloadRoot>"
                + bench.mirror().url() + "node-dist/</nodeDownloadRoot><pnpmVersion>" + pnpm
                + "</pnpmVersion><pnpmDownloadRoot>" + bench.mirror().url() + "pnpm/-/</pnpmDownloadRoot>";
        return Poms.plugin(
                "com.github.eirslett:frontend-maven-plugin:2.0.2",
                "<inherited>false</inherited><executions>" + Poms.execution("tools", "install-node-and-pnpm", tools)
                        + Poms.execution("install", "pnpm", "<arguments>install --frozen-lockfile</arguments>")
                        + Poms.execution("build", "pnpm", "<arguments>--recursive run build</arguments>")
                        + "</executions>");
    }

    /** Both sides then run the same Node. */
    private static String serveSystemNode(Bench bench) throws IOException {
        String[] node = Processes.output(
                        bench.work(),
                        List.of(
                                "node",
                                "-p",
                                "[process.version, process.platform + '-' + process.arch, process.execPath].join('\\n')"))
                .strip()
                .split("\n");
        String name = "node-" + node[0] + "-" + node[1];
        byte[] archive = new TestArchive()
                .file(name + "/bin/node", 0755, Files.readAllBytes(Path.of(node[2])))
                .tgz();
        bench.mirror().serve("node-dist/" + node[0] + "/" + name + ".tar.gz", archive);
        return node[0];
    }
}
