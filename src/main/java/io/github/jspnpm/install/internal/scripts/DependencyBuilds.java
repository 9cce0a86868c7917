package io.github.jspnpm.install.internal.scripts;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.link.LinkedPackage;
import io.github.jspnpm.link.Linker;
import io.github.jspnpm.link.internal.packages.PrivateCopy;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.script.ScriptPackage;
import io.github.jspnpm.script.ScriptRunner;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Runs the install scripts of the dependencies that may have them and are not built yet. */
final class DependencyBuilds {
    private final Workspace workspace;
    private final Events events;
    private final ScriptRunner runner;
    private final Linker linker;
    /** All that are linked, since the order of builds also runs through those without scripts. */
    private final List<LinkedPackage> packages;

    DependencyBuilds(Workspace workspace, Events events, ScriptRunner runner, Linker linker) {
        this.workspace = workspace;
        this.events = events;
        this.runner = runner;
        this.linker = linker;
        this.packages = linker.packages();
    }

    /** Whether any package's files changed. */
    boolean run() throws IOException {
        BuildPolicy policy = new BuildPolicy(workspace.settings());
        Map<String, List<LinkedPackage>> due = new LinkedHashMap<>();
        SortedMap<String, PackageId> unreviewed = new TreeMap<>();
        boolean restored = false;
        for (LinkedPackage installed : packages) {
            PackageId id = PackageId.parse(installed.key());
            boolean fromGit = BuildPolicy.repository(id.source()) != null;
            if (!installed.requiresBuild() && !fromGit) {
                continue;
            }
            BuildPolicy.Verdict verdict = policy.verdict(id);
            boolean leftOut = installed.optional() && ManifestFile.find(installed.directory()) == null;
            BuildMark mark = leftOut ? BuildMark.STARTED : BuildMark.in(installed.directory());
            boolean allowed = verdict == BuildPolicy.Verdict.ALLOWED;
            // A package from git may have been linked unprepared, while it was not allowed or scripts were ignored.
            boolean wrongFiles = mark == BuildMark.BUILT ? !allowed : allowed && fromGit;
            if (mark == BuildMark.STARTED || wrongFiles) {
                linker.restore(installed.directory());
                BuildMark.NONE.putIn(installed.directory());
                restored = true;
            }
            if (allowed && mark != BuildMark.BUILT) {
                due.computeIfAbsent(installed.key(), unused -> new ArrayList<>())
                        .add(installed);
            } else if (verdict == BuildPolicy.Verdict.UNREVIEWED && installed.requiresBuild()) {
                unreviewed.put(id.toString(), id);
            }
        }
        if (!due.isEmpty()) {
            linker.beforeBuilding();
            buildAll(due);
        }
        if (!unreviewed.isEmpty()) {
            report(unreviewed.values(), policy);
        }
        return restored || !due.isEmpty();
    }

    /** @param due by snapshot, of which a hoisted layout may hold several copies */
    private void buildAll(Map<String, List<LinkedPackage>> due) throws IOException {
        Map<String, Collection<String>> dependencies = new HashMap<>();
        Set<Path> folders = new HashSet<>();
        for (LinkedPackage installed : packages) {
            dependencies.put(installed.key(), installed.dependencyKeys());
            folders.add(installed.directory());
        }
        int threads = InstallScripts.concurrency(workspace.settings());
        for (List<String> stage : Stages.of(due.keySet(), key -> dependencies.getOrDefault(key, List.of()))) {
            List<LinkedPackage> members = new ArrayList<>();
            stage.forEach(key -> members.addAll(requireNonNull(due.get(key))));
            // While a script starts, a program that is still open for writing in this process could not be run.
            Parallel.forEach(members, Parallel.diskThreads(), installed -> {
                BuildMark.STARTED.putIn(installed.directory());
                PrivateCopy.make(installed.directory(), folders);
            });
            Parallel.forEach(members, threads, installed -> {
                if (!build(installed)) {
                    remove(installed.directory(), folders);
                }
            });
        }
    }

    /** Those who use an optional package expect it to work or to be missing. Packages inside its folder stay. */
    private static void remove(Path folder, Set<Path> packageFolders) throws IOException {
        Path modules = folder.resolve("node_modules");
        boolean holdsOthers = packageFolders.stream().anyMatch(other -> other.startsWith(modules));
        for (Path entry : holdsOthers ? FileTrees.list(folder) : List.of(folder)) {
            if (!entry.equals(modules)) {
                FileTrees.delete(entry);
            }
        }
    }

    /** False for an optional package whose scripts failed. */
    private boolean build(LinkedPackage installed) throws IOException {
        Path folder = installed.directory();
        String label = installed.name() + "@" + BuildPolicy.withoutSecrets(installed.version());
        Manifest manifest = ManifestFile.readIn(folder, workspace.root());
        ScriptPackage owner = InstallScripts.withImpliedBuild(
                new ScriptPackage(label, folder, manifest != null ? manifest : new Manifest(Mapping.EMPTY, label)));

        try {
            for (String script : InstallScripts.INSTALL) {
                runner.runHook(owner, script);
            }
            BuildMark.BUILT.putIn(folder);
            return true;
        } catch (JspnpmException e) {
            Problem cause = e.problems().get(0);
            if (!installed.optional() || !cause.code().equals(ScriptRunner.SCRIPT_FAILED)) {
                throw e;
            }
            events.warn(Problem.of(
                            "JSPNPM_OPTIONAL_BUILD_FAILED",
                            "The optional dependency " + label + " could not be built, and is left out")
                    .hint("Its output is above. To install it without its scripts, set it to false in allowBuilds."));
            return false;
        }
    }

    private void report(Collection<PackageId> unreviewed, BuildPolicy policy) {
        Settings settings = workspace.settings();
        Problem problem = Problem.of(
                        "ERR_PNPM_IGNORED_BUILDS",
                        "Ignored build scripts: "
                                + String.join(
                                        ", ",
                                        unreviewed.stream()
                                                .map(id -> BuildPolicy.withoutSecrets(id.toString()))
                                                .toList()))
                .at(settings.location(ScriptSettings.ALLOW_BUILDS))
                .hint(policy.remedy(unreviewed));
        if (settings.get(ScriptSettings.STRICT_DEP_BUILDS)) {
            throw problem.failure();
        }
        events.warn(problem);
    }
}
