package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.config.Npmrc;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.edit.internal.oldlockfile.Format;
import io.github.jspnpm.edit.internal.oldlockfile.OldGraph;
import io.github.jspnpm.edit.internal.oldlockfile.OldLockfile;
import io.github.jspnpm.edit.internal.oldlockfile.OldPackage;
import io.github.jspnpm.edit.internal.oldlockfile.YarnSettings;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.resolve.internal.sources.RemoteSource;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The steps of an import that change manifests and settings, in their order. */
final class Migration {
    /** Reads the workspace as it is on the disk now. */
    @FunctionalInterface
    interface Loader {
        Workspace load() throws IOException;
    }

    private final Manifest manifest;
    private final ImportedFiles files;
    private final ImportReport report;
    private final PnpmDialect dialect;
    private final NewSettings settings;
    private final OldSettings oldSettings;
    private final List<OldLockfile> sources = new ArrayList<>();
    private YarnSettings yarn = YarnSettings.NONE;

    /** @param source the lockfile in the workspace's folder */
    static Migration start(Manifest manifest, @Nullable OldLockfile source, ImportedFiles files, ImportReport report)
            throws IOException {
        PnpmDialect dialect = manifest.document().isEmpty()
                ? PnpmDialect.ofMajor(PnpmDialect.LATEST)
                : new PackageManagerPins(manifest, files, report).release();
        Migration migration = new Migration(manifest, dialect, files, report);
        if (source != null) {
            migration.sources.add(source);
            migration.yarn =
                    source.format() == Format.YARN_BERRY ? YarnSettings.read(source.folder()) : YarnSettings.NONE;
        }
        return migration;
    }

    private Migration(Manifest manifest, PnpmDialect dialect, ImportedFiles files, ImportReport report) {
        this.manifest = manifest;
        this.dialect = dialect;
        this.files = files;
        this.report = report;
        this.settings = new NewSettings(files, report, dialect, manifest);
        this.oldSettings = new OldSettings(settings, report);
    }

    String sourceLabel() {
        return sources.stream().map(OldLockfile::label).collect(Collectors.joining(", "));
    }

    /** Lists the projects in the workspace file. Yarn lets a project have {@code workspaces} of its own. */
    Workspace findProjects(Loader loader) throws IOException {
        if (format() != Format.OLD_PNPM) {
            oldSettings.copyWorkspaces(manifest, Project.ROOT_ID);
        }
        Workspace workspace = loader.load();
        for (int known = 0;
                format() == Format.YARN_BERRY && known < workspace.projects().size();
                workspace = loader.load()) {
            known = workspace.projects().size();
            for (Project project : workspace.projects()) {
                oldSettings.copyWorkspaces(project.manifest(), project.id());
            }
        }
        return workspace;
    }

    /** A project of which the root's lockfile knows nothing may have one of its own. */
    OldGraph readLockfiles(Workspace workspace) throws IOException {
        OldGraph graph = sources.isEmpty() ? OldGraph.EMPTY : sources.get(0).graph(workspace, yarn);
        for (Project project : workspace.projects()) {
            OldPackage known = graph.projects().get(project.directory());
            boolean unlocked = !project.isRoot() && (known == null || known.dependencies.isEmpty());
            List<String> names = unlocked ? OldLockfile.namesIn(project.directory()) : List.of();
            if (!names.isEmpty()) {
                OldLockfile own = OldLockfile.read(workspace.root(), project.directory(), names.get(0));
                sources.add(own);
                graph = graph.and(own.graph(workspace, yarn));
            }
        }
        return graph;
    }

    /** Carries over all that decides on versions, and returns the versions themselves. */
    KeptVersions carryOver(Workspace workspace, OldGraph old) throws IOException {
        Mapping npmrc = Npmrc.parse(files.text(NewSettings.NPMRC));
        if (!dialect.has(PnpmTrait.READS_SETTINGS_IN_OLD_PLACES)) {
            oldSettings.copyFromOldPnpm(manifest, format() == Format.OLD_PNPM ? npmrc : Mapping.EMPTY);
        }
        oldSettings.copyFromYarn(yarn);
        YarnPatches patches = new YarnPatches(workspace.root(), old);
        new ProjectSpecifiers(workspace, old, format(), patches).translate(files, settings, report);
        OverrideTranslation translation = new OverrideTranslation(manifest, workspace, old, report);
        addOverrides(translation.translate(format(), patches));
        patches.addTo(settings);
        if (format() == Format.NPM) {
            Hoisting.declareAmbiguous(workspace, old, files, report);
        }
        if (!old.installsPeers() || npmrc.isTrue("legacy-peer-deps")) {
            settings.add("autoInstallPeers", Scalar.of(false), "missing peers were not installed before");
        }
        if (workspace.settings().get(ResolveSettings.BLOCK_EXOTIC_SUBDEPS) && usesAddressesBelowProjects(old)) {
            settings.add("blockExoticSubdeps", Scalar.of(false), "a package depends on a git repository or an address");
        }
        return new KeptVersions(old, translation.widened());
    }

    /** Returns whether the workspace must be resolved again. */
    boolean repair(PeerRepairs repairs, KeptVersions kept) throws IOException {
        return repairs.applyTo(settings, kept);
    }

    /** Carries over what the old tool did unasked while it installed. */
    void keepInstallWorking(Workspace workspace, OldGraph old, Collection<Lockfile> lockfiles, PackageContents contents)
            throws IOException {
        new ScriptApprovals(workspace.settings(), manifest, sources.isEmpty() ? null : sources.get(0), yarn)
                .addTo(settings, contents, old);
        boolean flat = format() == Format.YARN_BERRY
                ? "node-modules".equals(yarn.document().text("nodeLinker"))
                : format() != Format.OLD_PNPM;
        new Hoisting(workspace, lockfiles).addTo(settings, contents, flat, report);
    }

    private void addOverrides(Mapping overrides) throws IOException {
        boolean resolutions = !manifest.document().mapping("resolutions").isEmpty();
        // Without a pin, resolutions are read as overrides unless that setting is there, even if it is empty.
        if (!overrides.isEmpty() || resolutions) {
            settings.add("overrides", overrides, "from " + manifest.label() + "; change them here from now on");
        }
        if (resolutions && dialect.pin() != null) {
            files.edit(manifest.label(), document -> document.remove(List.of("resolutions")));
            report.changed(
                    manifest.label(),
                    "moved resolutions to pnpm's overrides; they were "
                            + manifest.document().mapping("resolutions"));
        }
    }

    private static boolean usesAddressesBelowProjects(OldGraph old) {
        return old.packages().stream()
                .filter(each -> !old.projects().containsValue(each))
                .flatMap(each -> each.dependencies.values().stream())
                .anyMatch(each -> each.address != null && RemoteSource.claims(each.address));
    }

    private @Nullable Format format() {
        return sources.isEmpty() ? null : sources.get(0).format();
    }
}
