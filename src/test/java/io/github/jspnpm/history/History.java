package io.github.jspnpm.history;

import static io.github.jspnpm.history.RandomReactor.pick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.LoopbackCache;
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
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/** One seed's working day in a {@link RandomReactor}. After each build, what was shipped is compared with the model. */
final class History {
    private static final int STEPS = 6;
    static final String LOCKFILE = "pnpm-lock.yaml";

    private final Random dice;
    private final TestWorkspace files;
    private final Path control;
    private final String registry;
    private final RandomReactor reactor;
    private final Checkout checkout;
    private final @Nullable Team team;
    private final List<Map<String, String>> commits = new ArrayList<>();
    private final List<String> story = new ArrayList<>();
    private final AtomicInteger servedRemotely = new AtomicInteger();
    private String lastLog = "";
    private int edits;

    /** @param server the remote cache of a team, or null for a developer who works alone */
    History(int seed, Path folder, String registry, @Nullable LoopbackCache server) throws IOException {
        // Neighbouring seeds would begin with nearly the same numbers.
        dice = new Random(new SplittableRandom(seed).nextLong());
        files = new TestWorkspace(folder.resolve("day"));
        control = Files.createDirectories(files.path("../control"));
        this.registry = registry;
        reactor = new RandomReactor(dice, control, server != null && seed % 4 == 1);
        checkout = new Checkout(files, reactor);
        team = server == null ? null : new Team(seed, folder, reactor, server, this::run, story);
    }

    void play() throws Exception {
        checkout.checkOut();
        for (int build = 0; build < STEPS; build++) {
            for (int changes = build == 0 ? 0 : dice.nextInt(3); changes > 0; changes--) {
                change();
            }
            if (team != null && build > 0) {
                team.mayBuildFirst();
            }
            switch (build == 0 ? -1 : dice.nextInt(12)) {
                case 0, 1 -> editDuringScript();
                case 2 -> kill();
                case 3 -> buildTwiceAtOnce();
                case 4 -> buildWithoutInstall();
                default -> buildAndCompare();
            }
            checkout.handWritten.forEach((path, text) ->
                    assertThat(files.path(path)).as("the user's file").hasContent(text));
            commit();
            if (team != null) {
                team.mayBuildNext();
            }
            if (build > 0 && dice.nextInt(3) == 0) {
                // Whatever that step has stored now has to serve.
                story.add("delete the outputs");
                checkout.wipe(false);
                buildAndCompare();
            }
        }
        buildAndCompare();
        compareModelWithLoneBuild();
    }

    /** How many builds have taken a result from the remote cache. */
    int buildsServedRemotely() {
        return servedRemotely.get();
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
            default -> checkout.wipe(kind.equals("wipe"));
        }
        checkout.checkOut();
    }

    private void writePage(RandomReactor.Js project, String text) {
        if (!project.isTidy() && project.output().equals("dist")) {
            String path = project.outputFolder() + "/page" + edits + ".html";
            checkout.handWritten.put(path, text);
            files.file(path, text);
        }
    }

    private void commit() throws IOException {
        checkout.adopt(LOCKFILE);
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
        Set<String> leftovers = checkout.leftovers();
        InProcessMaven build = run(words.toArray(String[]::new));
        for (RandomReactor.App app : only == null ? reactor.apps : List.of(only)) {
            checkout.compareJar(build, app, leftovers);
        }
        if (only == null) {
            checkout.compareTarball(leftovers);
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
        checkout.checkOut();
        story.add("during the script of " + project.name() + ", edit " + path + (undone ? " and undo that" : ""));
        if (undone) {
            plan(project, "start", write.formatted("%s", text));
        }
        plan(project, "end", write.formatted("%s", undone ? reactor.sources.get(path) : text));
        run("package");
        checkout.adopt(path);
    }

    /** An interrupt ends the scripts. What the plugin then still notes in its cache is taken back, as after SIGKILL. */
    private void kill() throws Exception {
        RandomReactor.Js project = pick(dice, reactor.projects);
        String point = pick(dice, List.of("middle", "end"));
        reactor.sources.put(project.folder() + "/local.json", "(" + ++edits + ")");
        checkout.checkOut();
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
        Set<String> leftovers = checkout.leftovers();
        story.add("at once:");
        List<InProcessMaven> builds = Parallel.map(reactor.apps, 2, app -> {
            try {
                return run("package", "-pl=:" + app.name());
            } catch (Exception e) {
                throw new IOException(e);
            }
        });
        for (int i = 0; i < builds.size(); i++) {
            checkout.compareJar(builds.get(i), reactor.apps.get(i), leftovers);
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
        Checkout fresh = new Checkout(new TestWorkspace(files.path("../../fresh")), reactor);
        fresh.checkOut();
        fresh.handWritten.putAll(checkout.handWritten);
        fresh.handWritten.forEach(fresh.files::file);
        story.add("from scratch");
        InProcessMaven build = new InProcessMaven(
                fresh.files,
                "package",
                "-pl=:" + app.name(),
                reactor.hasTool ? "-am" : "-T1",
                "-Djspnpm.taskCache=false",
                "-Djspnpm.registry=" + registry);
        fresh.compareJar(build.run(), app, Set.of());
    }

    private void plan(RandomReactor.Js project, String point, String commands) throws IOException {
        Files.writeString(control.resolve(project.name() + "-" + point), commands + "\n");
    }

    private InProcessMaven run(String... words) throws Exception {
        return run(checkout, words);
    }

    private InProcessMaven run(Checkout place, String... words) throws Exception {
        synchronized (story) {
            story.add("mvn " + String.join(" ", words));
        }
        List<String> all = new ArrayList<>(List.of(words));
        all.add("-Djspnpm.registry=" + registry);
        all.addAll(team == null ? List.of() : team.options());
        InProcessMaven build = new InProcessMaven(place.files, all.toArray(String[]::new));
        try {
            return build.run();
        } finally {
            lastLog = build.log();
            servedRemotely.addAndGet(build.log().contains("from the remote cache") ? 1 : 0);
        }
    }
}
