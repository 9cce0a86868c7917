package io.github.jspnpm.history;

import static io.github.jspnpm.history.RandomReactor.pick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.run.internal.files.Differences;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;

/** One seed's working day in a {@link RandomReactor}. After each build, what was shipped is compared with the model. */
final class History {
    private static final int STEPS = 6;
    private static final String LOCKFILE = "pnpm-lock.yaml";

    private final Random dice;
    private final TestWorkspace files;
    private final Path control;
    private final String registry;
    private final RandomReactor reactor;
    private final Map<String, String> onDisk = new HashMap<>();
    private final Map<String, String> handWritten = new TreeMap<>();
    private final List<Map<String, String>> commits = new ArrayList<>();
    private final List<String> story = new ArrayList<>();
    private String lastLog = "";
    private int edits;

    History(int seed, Path folder, String registry) throws IOException {
        // Neighbouring seeds would begin with nearly the same numbers.
        dice = new Random(new SplittableRandom(seed).nextLong());
        files = new TestWorkspace(folder.resolve("day"));
        control = Files.createDirectories(files.path("../control"));
        this.registry = registry;
        reactor = new RandomReactor(dice, control);
    }

    void play() throws Exception {
        checkOut();
        for (int build = 0; build < STEPS; build++) {
            for (int changes = build == 0 ? 0 : dice.nextInt(3); changes > 0; changes--) {
                change();
            }
            switch (build == 0 ? -1 : dice.nextInt(12)) {
                case 0, 1 -> editDuringScript();
                case 2 -> kill();
                case 3 -> buildTwiceAtOnce();
                case 4 -> buildWithoutInstall();
                default -> buildAndCompare();
            }
            handWritten.forEach((path, text) ->
                    assertThat(files.path(path)).as("the user's file").hasContent(text));
            commit();
            if (build > 0 && dice.nextInt(3) == 0) {
                // Whatever that step has stored now has to serve.
                story.add("delete the outputs");
                wipe(false);
                buildAndCompare();
            }
        }
        buildAndCompare();
        compareModelWithLoneBuild();
    }

    /** What has happened so far, and the log of the last build. */
    String story() {
        return String.join("\n", story) + "\n\n" + lastLog;
    }

    private void change() throws IOException {
        RandomReactor.Js project = pick(dice, reactor.projects);
        List<String> names = List.copyOf(reactor.sourcesOf(project).keySet());
        String source = project.folder() + "/src/" + pick(dice, names);
        String text = "[" + ++edits + "]";
        String kind = pick(
                dice,
                List.of(
                        "edit",
                        "edit",
                        "add",
                        "rename",
                        "rename",
                        "delete",
                        "local",
                        "shared",
                        "upgrade",
                        "back",
                        "back",
                        "back",
                        "wipe",
                        "wipe outputs",
                        "page"));
        story.add(kind + " (" + source + ")");
        switch (kind) {
            case "edit" -> reactor.sources.put(source, text);
            case "add" -> reactor.sources.put(project.folder() + "/src/n" + edits + ".js", text);
            case "rename" ->
                reactor.sources.put(project.folder() + "/src/r" + edits + ".js", reactor.sources.remove(source));
            case "delete" -> reactor.sources.keySet().removeIf(path -> path.equals(source) && names.size() > 1);
            case "local" -> reactor.sources.put(project.folder() + "/local.json", text);
            case "shared" ->
                reactor.sources.put(reactor.hasTool && dice.nextBoolean() ? "js/tool/rules.txt" : "banner.txt", text);
            case "upgrade" -> reactor.writeManifest(reactor.lib(), pick(dice, List.of("1.0.0", "2.0.0")));
            case "back" -> {
                reactor.sources.clear();
                reactor.sources.putAll(pick(dice, commits));
            }
            case "page" -> writePage(project, text);
            default -> wipe(kind.equals("wipe"));
        }
        checkOut();
    }

    private void writePage(RandomReactor.Js project, String text) {
        if (!project.isTidy() && project.output().equals("dist")) {
            String path = project.outputFolder() + "/page" + edits + ".html";
            handWritten.put(path, text);
            files.file(path, text);
        }
    }

    private void wipe(boolean everything) throws IOException {
        handWritten.clear();
        for (RandomReactor.Js project : reactor.projects) {
            FileTrees.delete(files.path(project.outputFolder()));
            for (String folder : everything ? List.of(project.folder(), ".") : List.<String>of()) {
                FileTrees.delete(files.path(folder + "/node_modules"));
            }
        }
    }

    /** Like Git, it writes only the files that differ. */
    private void checkOut() throws IOException {
        for (String path : Differences.between(reactor.sources, onDisk)) {
            if (reactor.sources.containsKey(path)) {
                files.file(path, reactor.sources.get(path));
            } else {
                Files.delete(files.path(path));
            }
        }
        onDisk.clear();
        onDisk.putAll(reactor.sources);
    }

    private void commit() throws IOException {
        reactor.sources.put(LOCKFILE, files.read(LOCKFILE));
        onDisk.put(LOCKFILE, files.read(LOCKFILE));
        commits.add(Map.copyOf(reactor.sources));
    }

    private void buildAndCompare() throws Exception {
        List<String> words = new ArrayList<>(dice.nextBoolean() ? List.of("clean", "package") : List.of("package"));
        RandomReactor.App only = dice.nextInt(3) == 0 ? pick(dice, reactor.apps) : null;
        if (only != null) {
            words.add("-pl=:" + only.name());
            words.add(reactor.hasTool || dice.nextBoolean() ? "-am" : "-T1");
        }
        words.add(dice.nextInt(3) == 0 ? "-T3" : "-T1");
        boolean cached = dice.nextInt(12) > 0;
        words.add("-Djspnpm.taskCache=" + cached);
        Set<String> leftovers = leftovers();
        InProcessMaven build = run(words.toArray(String[]::new));
        for (RandomReactor.App app : only == null ? reactor.apps : List.of(only)) {
            compareJar(build, app, leftovers);
        }
        if (only == null) {
            compareTarball(leftovers);
        }
        if (only == null && cached && reactor.settles()) {
            Files.deleteIfExists(control.resolve("trace"));
            run("package");
            assertThat(control.resolve("trace"))
                    .as("the scripts of a second build")
                    .doesNotExist();
        }
    }

    /** The build itself may ship either version. The later ones must not be misled. */
    private void editDuringScript() throws Exception {
        RandomReactor.Js project = pick(dice, reactor.projects);
        String path = pick(
                dice,
                List.of(
                        project.folder() + "/local.json",
                        "banner.txt",
                        project.folder() + "/src/"
                                + reactor.sourcesOf(project).keySet().iterator().next()));
        String write = "printf %s '%s' > " + files.path(path);
        String text = "[" + ++edits + "]";
        boolean undone = dice.nextBoolean();
        // So that the script has to run.
        reactor.sources.put(project.folder() + "/local.json", "(" + edits + ")");
        checkOut();
        story.add("during the script of " + project.name() + ", edit " + path + (undone ? " and undo that" : ""));
        if (undone) {
            plan(project, "start", write.formatted("%s", text));
        }
        plan(project, "end", write.formatted("%s", undone ? reactor.sources.get(path) : text));
        run("package");
        reactor.sources.put(path, files.read(path));
        onDisk.put(path, files.read(path));
    }

    /** An interrupt ends the scripts. What the plugin then still notes in its cache is taken back, as after SIGKILL. */
    private void kill() throws Exception {
        RandomReactor.Js project = pick(dice, reactor.projects);
        String point = pick(dice, List.of("middle", "end"));
        reactor.sources.put(project.folder() + "/local.json", "(" + ++edits + ")");
        checkOut();
        story.add("kill at the " + point + " of " + project.name());
        Path reached = control.resolve("reached-" + edits);
        plan(project, point, ": > " + reached + "; sleep 60");
        FutureTask<InProcessMaven> build = new FutureTask<>(() -> run("package"));
        ThreadGroup threads = new ThreadGroup("killed build");
        new Thread(threads, build).start();
        while (!Files.exists(reached)) {
            if (build.isDone()) {
                fail("The script did not run", build.get());
            }
            Thread.sleep(2);
        }
        Path cache = files.path("../repository/.cache/jspnpm");
        Set<Path> before = resultsIn(cache);
        Map<Path, byte[]> records = new HashMap<>();
        for (Path file : before) {
            records.put(file, Files.readAllBytes(file));
        }
        build.cancel(true);
        while (threads.activeCount() > 0) {
            Thread.sleep(2);
        }
        for (Path file : resultsIn(cache)) {
            if (records.containsKey(file)) {
                Files.write(file, records.get(file));
            } else {
                Files.delete(file);
            }
        }
    }

    private static Set<Path> resultsIn(Path cache) throws IOException {
        Set<Path> found = new HashSet<>();
        for (Path checkout : FileTrees.list(cache.resolve("cache/tasks/v2"))) {
            found.addAll(FileTrees.list(checkout));
        }
        found.removeIf(file -> !file.toString().matches(".*\\.(result|last)"));
        return found;
    }

    /** Two sessions share nothing but the disk, like an IDE and a terminal. */
    private void buildTwiceAtOnce() throws Exception {
        if (reactor.hasTool) {
            run("process-resources", "-pl=:parent");
        }
        Set<String> leftovers = leftovers();
        story.add("at once:");
        List<InProcessMaven> builds = Parallel.map(reactor.apps, 2, app -> {
            try {
                return run("package", "-pl=:" + app.name());
            } catch (Exception e) {
                throw new IOException(e);
            }
        });
        for (int i = 0; i < builds.size(); i++) {
            compareJar(builds.get(i), reactor.apps.get(i), leftovers);
        }
    }

    private void buildWithoutInstall() throws Exception {
        try {
            run("jspnpm:build");
        } catch (MojoFailureException e) {
            assertThat(e).as("the failure of a build that lacks its packages").hasMessageContaining("node_modules/");
        }
    }

    /** Shows that the model is what a lone build gives in a new checkout with no cache. */
    private void compareModelWithLoneBuild() throws Exception {
        RandomReactor.App app = pick(dice, reactor.apps);
        TestWorkspace fresh = new TestWorkspace(files.path("../../fresh"));
        reactor.sources.forEach(fresh::file);
        handWritten.forEach(fresh::file);
        story.add("from scratch");
        InProcessMaven build = new InProcessMaven(
                fresh,
                "package",
                "-pl=:" + app.name(),
                reactor.hasTool ? "-am" : "-T1",
                "-Djspnpm.taskCache=false",
                "-Djspnpm.registry=" + registry);
        compareJar(build.run(), app, Set.of());
    }

    private void plan(RandomReactor.Js project, String point, String commands) throws IOException {
        Files.writeString(control.resolve(project.name() + "-" + point), commands + "\n");
    }

    private InProcessMaven run(String... words) throws Exception {
        synchronized (story) {
            story.add("mvn " + String.join(" ", words));
        }
        String[] all = Stream.concat(Stream.of(words), Stream.of("-Djspnpm.registry=" + registry))
                .toArray(String[]::new);
        InProcessMaven build = new InProcessMaven(files, all);
        try {
            return build.run();
        } finally {
            lastLog = build.log();
        }
    }

    /** The files that a script which does not empty its folder may leave there. */
    private Set<String> leftovers() throws IOException {
        Set<String> paths = new HashSet<>();
        for (RandomReactor.Js project : reactor.projects) {
            for (String name :
                    InProcessMaven.contentOf(files.path(project.outputFolder())).keySet()) {
                if (!project.isTidy()) {
                    paths.add(project.outputFolder() + "/" + name);
                }
            }
        }
        return paths;
    }

    private void compareJar(InProcessMaven build, RandomReactor.App app, Set<String> leftovers) {
        for (String mode : app.modes()) {
            String folder = "static/" + mode + (mode.isEmpty() ? "" : "/");
            compare(
                    app.name() + "'s jar",
                    below(folder, build.jar(app.name())),
                    app.project(),
                    reactor.expected(app.project(), mode),
                    leftovers);
        }
    }

    private void compareTarball(Set<String> leftovers) throws IOException {
        RandomReactor.Js lib = reactor.lib();
        Path tarball = files.path((lib.module().equals("parent") ? "" : "lib/") + "target/jspnpm/lib-1.0.0.tgz");
        Map<String, String> expected = reactor.expected(lib, "");
        expected.merge("index.js", reactor.stamps ? "stamped" : "", String::concat);
        compare(
                "lib's tarball",
                below(lib.output() + "/", InProcessMaven.contentOfTarball(tarball)),
                lib,
                expected,
                leftovers);
    }

    private void compare(
            String what,
            Map<String, String> shipped,
            RandomReactor.Js project,
            Map<String, String> expected,
            Set<String> leftovers) {
        expected.putAll(below(project.outputFolder() + "/", handWritten));
        shipped.keySet()
                .removeIf(
                        name -> !expected.containsKey(name) && leftovers.contains(project.outputFolder() + "/" + name));
        assertThat(shipped).as(what).isEqualTo(expected);
    }

    private static Map<String, String> below(String folder, Map<String, String> all) {
        Map<String, String> found = new TreeMap<>();
        all.forEach((path, text) -> {
            if (path.startsWith(folder)) {
                found.put(path.substring(folder.length()), text);
            }
        });
        return found;
    }
}
