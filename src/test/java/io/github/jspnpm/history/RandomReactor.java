package io.github.jspnpm.history;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.testing.Pom;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A made-up reactor with a workspace, and the model of what a build from scratch gives in it. Each script joins its
 * sources, the shared banner, its dependencies' results and the variable MODE into {@code index.js}.
 */
final class RandomReactor {
    /** How a script treats what an earlier run has left. */
    enum Habit {
        DELETES_ITS_FOLDER,
        EMPTIES_ITS_FOLDER,
        OVERWRITES,
        WRITES_ONLY_WHAT_CHANGED
    }

    /** @param module the Maven module that it belongs to */
    record Js(String name, String folder, String module, String output, Habit habit, List<Js> needs) {
        boolean isTidy() {
            return habit == Habit.DELETES_ITS_FOLDER || habit == Habit.EMPTIES_ITS_FOLDER;
        }

        String outputFolder() {
            return folder + "/" + output;
        }
    }

    /** A module that ships a project once for each mode, under {@code static/MODE}. */
    record App(String name, Js project, List<String> modes) {}

    final List<Js> projects = new ArrayList<>();
    final List<App> apps = new ArrayList<>();

    /** The root depends on a project that is built, and that all others read. */
    final boolean hasTool;

    /** The library's module edits its result before it is packed. */
    final boolean stamps;

    final boolean declaresOutputs;
    final boolean ignoresOutputs;

    /** The tests ask for a build with other variables. */
    final boolean testsRebuild;

    /** A project whose script writes its folder's path into {@code place.txt}, or null. */
    final @Nullable Js tellsItsPlace;

    /** The checkout's own files, by path. */
    final Map<String, String> sources = new TreeMap<>();

    private final Path control;

    /** @param control a folder outside the checkout, for the trace and for what is to happen during a script */
    RandomReactor(Random dice, Path control, boolean writesPaths) {
        this.control = control;
        hasTool = dice.nextInt(4) == 0;
        stamps = dice.nextInt(4) == 0;
        declaresOutputs = dice.nextInt(4) > 0;
        ignoresOutputs = dice.nextInt(4) > 0;
        testsRebuild = dice.nextInt(4) == 0;
        for (String name : List.of("lib", "ui", "web", "admin")) {
            String folder = pick(dice, List.of("js/" + name, name + "/js", name));
            List<Js> needs = new ArrayList<>(projects);
            needs.removeIf(other -> other.name().equals("web") || dice.nextInt(3) == 0);
            projects.add(new Js(
                    name,
                    folder,
                    folder.startsWith("js/") ? "parent" : name,
                    folder.equals(name) && dice.nextBoolean() ? "target/dist" : "dist",
                    pick(dice, List.of(Habit.values())),
                    needs));
        }
        for (String name : List.of("server", "office")) {
            List<String> modes = pick(dice, List.of(List.of(""), List.of(""), List.of(name), List.of("en", "de")));
            apps.add(new App(name, pick(dice, projects.subList(2, 4)), modes));
        }
        tellsItsPlace = writesPaths ? apps.get(0).project() : null;
        writeWorkspace();
        writePoms(dice);
    }

    static <T> T pick(Random dice, List<T> choices) {
        return choices.get(dice.nextInt(choices.size()));
    }

    Js lib() {
        return projects.get(0);
    }

    /** Whether every task has one variant and is left as it ran, so that a second build has nothing to do. */
    boolean settles() {
        return declaresOutputs
                && !stamps
                && !testsRebuild
                && apps.stream().allMatch(app -> app.modes().equals(List.of("")));
    }

    /** What the project's output folder holds after a build from scratch. */
    Map<String, String> expected(Js project, String mode) {
        Map<String, String> files = sourcesOf(project);
        StringBuilder bundle = new StringBuilder(sources.get("banner.txt"))
                .append(String.join("", files.values()))
                .append(sources.get(project.folder() + "/local.json"));
        for (Js needed : project.needs()) {
            bundle.append(expected(needed, mode).get("index.js"));
        }
        if (project.equals(lib())) {
            bundle.append(sources.get(lib().folder() + "/package.json").contains("2.0.0") ? "dep 2" : "dep 1");
        }
        files.put("index.js", bundle + (hasTool ? sources.get("js/tool/rules.txt") : "") + "<" + mode + ">");
        if (project.isTidy()) {
            files.put("mode-" + mode + ".txt", "");
        }
        return files;
    }

    /** By name, in order. */
    Map<String, String> sourcesOf(Js project) {
        String folder = project.folder() + "/src/";
        Map<String, String> files = new TreeMap<>();
        sources.forEach((path, text) -> {
            if (path.startsWith(folder)) {
                files.put(path.substring(folder.length()), text);
            }
        });
        return files;
    }

    void writeManifest(Js project, String versionOfDep) {
        Map<String, String> needs = new TreeMap<>();
        project.needs().forEach(other -> needs.put(other.name(), "workspace:*"));
        if (project.equals(lib())) {
            needs.put("dep", versionOfDep);
        }
        Map<String, String> scripts = new TreeMap<>(Map.of("build", script(project), "test", "true"));
        if (project.equals(lib())) {
            scripts.put("stamp", "printf stamped >> " + project.output() + "/index.js");
        }
        Mapping manifest = Mapping.EMPTY
                .with("name", project.name())
                .with("version", "1.0.0")
                .with("private", Scalar.of(!project.equals(lib())))
                .with("files", Sequence.ofTexts(List.of(project.output())))
                .with("dependencies", Mapping.ofTexts(needs))
                .with("scripts", Mapping.ofTexts(scripts));
        sources.put(project.folder() + "/package.json", Json.write(manifest, " "));
    }

    private String script(Js project) {
        String out = project.output();
        String root = "../".repeat(project.folder().split("/").length);
        List<String> read = new ArrayList<>(List.of(root + "banner.txt", "src/*", "local.json"));
        project.needs().forEach(other -> read.add("node_modules/" + other.name() + "/" + other.output() + "/index.js"));
        read.add(project.equals(lib()) ? "node_modules/dep/index.js" : "");
        read.add(hasTool ? root + "node_modules/tool/dist/rules.txt" : "");
        return String.join(
                "\n",
                "set -e; export LC_ALL=C; echo " + project.name() + " >> " + control.resolve("trace"),
                // Whichever run comes by first does what the history has planned for this point.
                "at() { f=" + control.resolve(project.name())
                        + "-$1; if [ -e $f ] && mv $f $f.done; then . $f.done; fi; }",
                "at start",
                switch (project.habit()) {
                    case DELETES_ITS_FOLDER -> "rm -rf " + out;
                    case EMPTIES_ITS_FOLDER -> "rm -f " + out + "/*";
                    case OVERWRITES, WRITES_ONLY_WHAT_CHANGED -> ":";
                },
                "mkdir -p " + out,
                project.habit() == Habit.WRITES_ONLY_WHAT_CHANGED
                        ? "for f in src/*; do cmp -s $f " + out + "/${f#src/} || cp $f " + out + "; done"
                        : "cp src/* " + out,
                "at middle",
                "cat " + String.join(" ", read) + " > " + out + "/index.js",
                "printf '<%s>' \"$MODE\" >> " + out + "/index.js",
                project.isTidy() ? ": > " + out + "/mode-$MODE.txt" : ":",
                project.equals(tellsItsPlace) ? "pwd > " + out + "/place.txt" : ":",
                // As a formatter would. In an ignored folder that makes a page the task's.
                ignoresOutputs ? ":" : "for f in " + out + "/*.html; do [ ! -e $f ] || touch $f; done",
                "at end");
    }

    private void writeWorkspace() {
        List<String> folders = new ArrayList<>(List.of("js/tool"));
        for (Js project : projects) {
            folders.add(project.folder());
            writeManifest(project, "1.0.0");
            sources.put(project.folder() + "/local.json", "(local)");
            for (String name : List.of("a", "b")) {
                sources.put(project.folder() + "/src/" + name + ".js", "[" + project.name() + " " + name + "]");
            }
        }
        sources.put("banner.txt", "[banner]");
        sources.put(".gitignore", "node_modules\ntarget\nlocal.json\n" + (ignoresOutputs ? "dist\n" : ""));
        sources.put("package.json", hasTool ? "{\"devDependencies\": {\"tool\": \"workspace:*\"}}" : "{}");
        if (hasTool) {
            sources.put("js/tool/rules.txt", "[rules]");
            sources.put(
                    "js/tool/package.json",
                    "{\"name\": \"tool\", \"private\": true, \"scripts\": {\"build\": \"mkdir -p dist; cp rules.txt dist\"}}");
        }
        sources.put(
                "pnpm-workspace.yaml",
                "packages: " + folders + "\nworkspaceConcurrency: 3\ntasks:\n  test: {dependsOn: [build]}\n"
                        + (declaresOutputs ? "  build: {dependsOn: [^build], outputs: [dist, target/dist]}\n" : ""));
    }

    private void writePoms(Random dice) {
        List<String> modules = new ArrayList<>();
        for (Js project : projects) {
            if (!project.module().equals("parent")) {
                modules.add(project.module());
                sources.put(project.module() + "/pom.xml", Pom.child(project.module(), ""));
            }
        }
        for (App app : apps) {
            List<String> executions = new ArrayList<>();
            for (String mode : app.modes()) {
                String resource =
                        Pom.resource(app.project().name(), app.project().output(), "static/" + mode);
                executions.add(Pom.execution("build-" + mode, "build", "", resource, Pom.mode(mode)));
            }
            modules.add(app.name());
            sources.put(
                    app.name() + "/pom.xml",
                    Pom.child(app.name(), Pom.plugin(Pom.executions(executions.toArray(String[]::new)))));
        }
        Collections.shuffle(modules, dice);
        String inherited = Pom.executions(
                stamps ? Pom.execution("stamp", "run", "prepare-package", Pom.element("script", "stamp")) : "",
                testsRebuild ? Pom.execution("default-test", "test", "", Pom.mode("testing")) : "");
        sources.put("pom.xml", Pom.parent(Pom.plugin(inherited), modules));
    }
}
