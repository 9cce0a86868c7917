package io.github.jspnpm.install.internal;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.freshness.Freshness;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.install.internal.scripts.InstallScripts;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.link.InstallState;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileConflicts;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.run.internal.dependencies.Packages;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides whether {@code installOnDemand} can put an install off: only if the lockfile tells all that it would do. */
final class OnDemand {
    /** Commands that set Git's hooks or check the package manager, and write nothing that a build reads. */
    private static final Pattern HARMLESS = Pattern.compile("(is-ci \\|\\| )?(npx (-y |--yes )?|pnpm (exec |dlx )?)?"
            + "(husky( install)?|simple-git-hooks|lefthook install|only-allow pnpm)( \\|\\| true)?");

    private static final List<String> INSTALL_SCRIPTS = List.of(
            "pnpm:devPreinstall", "preinstall", "install", "postinstall", "preprepare", "prepare", "postprepare");

    private OnDemand() {}

    /** Whether the install has work to do, and that can wait. The log says which it is. */
    static boolean putsOff(BuildInstalls.Wanted wanted) throws IOException {
        Workspace workspace = wanted.workspace();
        if (!new WorkspaceInstall(workspace, wanted.parsed(), wanted.events()).hasWork(wanted.projects())) {
            return false;
        }
        for (InstallRoot root : InstallRoot.of(workspace, wanted.projects())) {
            String obstacle = obstacle(workspace, root, wanted.parsed());
            if (obstacle != null) {
                wanted.events().info("Installing now in spite of installOnDemand, since " + obstacle);
                return false;
            }
        }
        wanted.events().info("The install is put off until something needs node_modules");
        return true;
    }

    /** What the installs will leave. They have the same layout. */
    static Packages.Promise promiseOf(Collection<BuildInstalls.Wanted> installs) throws IOException {
        Set<Project> projects = new HashSet<>();
        for (BuildInstalls.Wanted wanted : installs) {
            for (InstallRoot root : InstallRoot.of(wanted.workspace(), wanted.projects())) {
                projects.addAll(root.wanted());
            }
        }
        BuildInstalls.Wanted any = installs.iterator().next();
        Settings settings = any.workspace().settings();
        String scripts = InstallScripts.ofInstall(any.workspace(), any.events()).fingerprint();
        return new Packages.Promise(settings, projects, InstallState.describeGroupsAfter(settings, scripts));
    }

    private static @Nullable String obstacle(Workspace workspace, InstallRoot root, ParsedLockfile parsed)
            throws IOException {
        Settings settings = workspace.settings();
        if (settings.get(LinkSettings.FORCE) || WorkspaceSettings.selectsDependencies(settings)) {
            return "force or a filter asks for it";
        }
        for (Project project : settings.get(ScriptSettings.IGNORE_SCRIPTS) ? List.<Project>of() : root.wanted()) {
            for (String name : INSTALL_SCRIPTS) {
                String script = project.manifest().scripts().get(name);
                if (script != null && !HARMLESS.matcher(script.strip()).matches()) {
                    return project + " has a " + name + " script";
                }
            }
            if (PlainFiles.isFile(project.directory().resolve("binding.gyp"))) {
                return project + " is a native add-on";
            }
        }
        String text = LinkSettings.usesLockfile(settings)
                ? TextFiles.readIfPresent(root.lockfile(), root.lockfileLabel())
                : null;
        if (text == null || LockfileConflicts.presentIn(text) || !settings.get(LinkSettings.PREFER_FROZEN_LOCKFILE)) {
            return "versions have to be resolved";
        }
        Lockfile lockfile = parsed.keep(text, root.lockfileLabel());
        Freshness freshness = Freshness.check(workspace, root.folder(), lockfile, root.wanted());
        if (!freshness.upToDate() || !freshness.warnings().isEmpty() || !lockfile.isClosed()) {
            return root.lockfileLabel() + " may be out of date";
        }
        for (Map.Entry<String, LockedPackage> locked : lockfile.packages().entrySet()) {
            Resolution source = locked.getValue().resolution();
            if (source instanceof Resolution.Directory
                    || (source instanceof Resolution.Tarball tarball
                            && tarball.url().startsWith("file:"))) {
                return locked.getKey() + " is copied from this machine";
            }
        }
        return null;
    }
}
