package io.github.jspnpm.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.run.internal.files.Differences;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A folder with the sources of a {@link RandomReactor}, and the comparison of what it ships with the model. */
final class Checkout {
    final TestWorkspace files;

    /** The user's own files among the outputs. */
    final Map<String, String> handWritten = new TreeMap<>();

    private final RandomReactor reactor;
    private final Map<String, String> onDisk = new HashMap<>();

    Checkout(TestWorkspace files, RandomReactor reactor) {
        this.files = files;
        this.reactor = reactor;
    }

    void wipe(boolean everything) throws IOException {
        handWritten.clear();
        for (RandomReactor.Js project : reactor.projects) {
            FileTrees.delete(files.path(project.outputFolder()));
            for (String folder : everything ? List.of(project.folder(), ".") : List.<String>of()) {
                FileTrees.delete(files.path(folder + "/node_modules"));
            }
        }
    }

    /** Takes a file as the build or an editor has left it into the sources. */
    void adopt(String path) throws IOException {
        reactor.sources.put(path, files.read(path));
        onDisk.put(path, files.read(path));
    }

    /** Like Git, it writes only the files that differ. */
    void checkOut() throws IOException {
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

    /** The files that a script which does not empty its folder may leave there. */
    Set<String> leftovers() throws IOException {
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

    void compareJar(InProcessMaven build, RandomReactor.App app, Set<String> leftovers) {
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

    void compareTarball(Set<String> leftovers) throws IOException {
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
        if (project.equals(reactor.tellsItsPlace)) {
            expected.put("place.txt", files.path(project.folder()) + "\n");
        }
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
