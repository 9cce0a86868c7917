package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.link.InstallState;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.dependencies.Packages;
import io.github.jspnpm.run.internal.dependencies.ToolchainNode;
import io.github.jspnpm.run.internal.files.CheckoutPaths;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.run.internal.files.WorkspaceFiles;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The packages in the {@code node_modules} folders of one lockfile, as they are installed and not as they should be.
 * Only while the install is put off do the locked ones stand for them.
 */
final class Installation {
    private static final String PNPM_LOCKFILE = "node_modules/.pnpm/lock.yaml";
    private static final String PNPM_RECORD = "node_modules/.modules.yaml";

    /** Whoever installs rewrites one of these. */
    private static final List<String> RECORDS =
            List.of("node_modules/.jspnpm/state", PNPM_LOCKFILE, PNPM_RECORD, "node_modules/.package-lock.json");

    /**
     * What one project can import.
     *
     * @param packages stands for all that is installed for it, apart from the content of local folders
     * @param folders the local folders that are linked or copied and are no projects, and the copies themselves
     */
    record Reach(String packages, Set<Project> projects, Set<Path> folders) {}

    private final Workspace workspace;
    private final Packages.@Nullable Promise promise;
    private final Settings settings;
    private final Path folder;
    private final FileStates states;
    private final CheckoutPaths paths;
    private final String stamp;
    private final InstallState state;
    private final boolean followsLockfile;
    private final String common;
    private final String otherNode;
    private final LockedClosures closures;
    private final Map<Path, Set<Path>> copies;
    private final Map<Project, Reach> reaches = new HashMap<>();

    /** @param project any that the lockfile covers */
    Installation(
            Workspace workspace,
            Project project,
            Toolchain toolchain,
            Packages.@Nullable Promise promise,
            Survey survey,
            Path memory)
            throws IOException {
        this.workspace = workspace;
        this.promise = promise;
        settings = promise == null ? workspace.settings() : promise.settings();
        states = survey.states();
        paths = survey.paths();
        folder = workspace.lockfileFolder(project);
        stamp = stampOf(folder, workspace, survey.files());
        state = InstallState.read(InstallRoot.of(workspace, List.of(project)).get(0));
        String lockfile = states.contentOf(workspace.lockfileOf(folder));
        followsLockfile =
                promise != null || (!lockfile.isEmpty() && LinkSettings.usesLockfile(settings) && state.isIntact());
        if (followsLockfile) {
            String pnpms = promise == null && state.hasPnpmInstalledSince()
                    ? states.contentOf(folder.resolve(PNPM_LOCKFILE))
                    : lockfile;
            common = Digests.sha256Hex(paths.without(LinkSettings.describeLayout(settings)))
                    + (pnpms.equals(lockfile) ? "" : pnpms);
        } else {
            common = state.describePackages()
                    + states.contentOf(folder.resolve(PNPM_LOCKFILE))
                    + states.contentOf(folder.resolve("node_modules/.package-lock.json"));
        }
        otherNode = promise != null ? "" : state.describeOtherNode(new ToolchainNode(toolchain));
        closures = new LockedClosures(folder, workspace.lockfileOf(folder), lockfile, memory);
        copies = promise != null ? Map.of() : state.injectedCopies();
    }

    /** Differs after any install in the lockfile's folder, even one that left the same packages. */
    static String stampOf(Path folder, Workspace workspace, WorkspaceFiles files) throws IOException {
        List<String> records = new ArrayList<>(List.of(FileNames.text(workspace.lockfileOf(folder))));
        for (String record : RECORDS) {
            records.add(FileNames.text(folder.resolve(record)));
        }
        return files.existing(records).toString();
    }

    String stamp() {
        return stamp;
    }

    /** Stands for how the packages were installed, and where that is not known, for all of them. */
    String describe(boolean portable) {
        Node platforms = settings.get(LinkSettings.SUPPORTED_ARCHITECTURES).orElse(null);
        return followsLockfile + common + otherNode + (portable || platforms == null ? "" : Json.write(platforms, ""));
    }

    Reach reachOf(Project project) throws IOException {
        Reach reach = reaches.get(project);
        if (reach == null) {
            boolean flat = LinkSettings.isHoisted(settings)
                    || LinkSettings.givesNodePathToScripts(settings)
                    || settings.get(LinkSettings.SHAMEFULLY_HOIST)
                    || settings.isSet(LinkSettings.PUBLIC_HOIST_PATTERN);
            LockedClosures.Closure locked = closures.of(project, flat);
            reach = new Reach(
                    locked.digest() + " " + groupsOf(project) + catalogEntriesOf(project)
                            + (followsLockfile ? "" : packagesIn(project)),
                    new LinkedHashSet<>(workspace.graph().dependencies(project)),
                    new LinkedHashSet<>());
            for (Path local : locked.folders()) {
                Project linked = workspace.projectIn(local);
                if (linked == null) {
                    reach.folders().add(local);
                } else {
                    reach.projects().add(linked);
                }
                reach.folders().addAll(copies.getOrDefault(local, Set.of()));
            }
            reaches.put(project, reach);
        }
        return reach;
    }

    private String groupsOf(Project project) {
        if (promise == null) {
            return state.describeGroups(project);
        }
        return promise.projects().contains(project) ? promise.groups() : "";
    }

    private String catalogEntriesOf(Project project) {
        StringBuilder entries = new StringBuilder();
        for (Dependency dependency : workspace.effective(project).allDependencies()) {
            if (dependency.specifier().startsWith("catalog:")) {
                entries.append(' ').append(workspace.catalogs().resolve(dependency.alias(), dependency.specifier()));
            }
        }
        return entries.toString();
    }

    /** The manifests of the packages that lie right in a project's {@code node_modules}. */
    private String packagesIn(Project project) throws IOException {
        Map<String, String> manifests = new TreeMap<>();
        for (Path entry : FileTrees.list(project.directory().resolve("node_modules"))) {
            String name = FileNames.name(entry);
            for (Path installed : name.startsWith("@") ? FileTrees.list(entry) : List.of(entry)) {
                if (!name.startsWith(".")) {
                    manifests.put(
                            paths.relative(FileNames.text(installed)),
                            states.contentOf(installed.resolve("package.json")));
                }
            }
        }
        return Tables.digest(manifests);
    }
}
