package io.github.jspnpm.resolve.internal.hooks;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.freshness.internal.PnpmfileRecord;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.lockfile.LockfileWriter;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.internal.hooks.Hook;
import io.github.jspnpm.workspace.internal.hooks.PnpmfileHooks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The pnpmfiles' part in one resolution, before it starts and after it has a lockfile. */
public final class ResolutionHooks {
    private final PnpmfileHooks hooks;
    private final Workspace workspace;

    /** Loads the pnpmfiles, if there are any, and has {@code readPackage} read the projects. */
    public ResolutionHooks(Workspace plain, Path lockfileFolder, List<Project> projects, Events events)
            throws IOException {
        PnpmfileHooks applied = plain.appliedHooks();
        hooks = applied != null ? applied : plain.hooksOf(lockfileFolder, events);
        hooks.refuseOthers();
        workspace = applied != null || hooks.files().isEmpty() ? plain : plain.through(hooks, projects);
        if (!hooks.files().isEmpty() && plain.settings().get(ResolveSettings.EXCLUDE_LINKS_FROM_LOCKFILE)) {
            refuseUnrecordedLinks(projects);
        }
    }

    /** The workspace as {@code readPackage} shows it. */
    public Workspace workspace() {
        return workspace;
    }

    /** The lockfile to start from. A hook that no checksum covers may have changed, so all manifests are read again. */
    public static Lockfile startingFrom(Lockfile previous, LockedConfig now) {
        return PnpmfileRecord.of(previous.config()).untracked()
                        || PnpmfileRecord.of(now).untracked()
                ? new Lockfile(
                        new PnpmfileRecord("unknown", false).putInto(previous.config()),
                        previous.importers(),
                        previous.packages(),
                        previous.snapshots(),
                        previous.envDocument())
                : previous;
    }

    /** Whether the previous lockfile may be a hook's work, and so no base for an edit in place. */
    public boolean changeTheLockfile() throws IOException {
        return !hooks.with(Hook.AFTER_ALL_RESOLVED).isEmpty();
    }

    public Lockfile afterAllResolved(Lockfile lockfile) throws IOException {
        if (!changeTheLockfile()) {
            return lockfile;
        }
        boolean merged = workspace.settings().dialect().has(PnpmTrait.SHOWS_HOOK_MERGED_LOCKFILE);
        Mapping file = LockfileWriter.document(lockfile);
        Mapping returned = hooks.afterAllResolved(merged ? MergedLockfile.of(file) : file);
        Lockfile changed;
        try {
            changed = LockfileReader.read(merged ? MergedLockfile.toFile(returned) : returned, Lockfile.FILE_NAME);
        } catch (JspnpmException e) {
            throw unusable(e.problems().get(0).message());
        }
        if (!changed.isClosed()) {
            throw unusable("It refers to a package that it does not have");
        } else if (!changed.importers()
                .keySet()
                .containsAll(lockfile.importers().keySet())) {
            throw unusable("A project is missing from its importers");
        }
        return changed.withEnvDocument(lockfile.envDocument());
    }

    private JspnpmException unusable(String reason) throws IOException {
        return Problem.of(
                        "ERR_PNPM_BAD_AFTER_ALL_RESOLVED_RETURN",
                        "The afterAllResolved hook returned a lockfile that cannot be installed. " + reason)
                .at(hooks.placeOf(Hook.AFTER_ALL_RESOLVED))
                .hint("Keep the shape of the object that it is given. To change dependencies, use readPackage.")
                .failure();
    }

    /** Links that the lockfile leaves out are made from the manifests, by an install that runs no hook. */
    private void refuseUnrecordedLinks(List<Project> projects) throws IOException {
        Findings findings = new Findings();
        for (Project project : projects) {
            List<Dependency> written = links(workspace
                    .rewriter()
                    .rewrite(project.manifest(), project.directory())
                    .allDependencies());
            if (!links(workspace.effective(project).allDependencies()).equals(written)) {
                findings.error(Problem.of(
                                "JSPNPM_UNSUPPORTED",
                                "The readPackage hook changes a link: dependency of " + project
                                        + ", which excludeLinksFromLockfile would leave unrecorded")
                        .at(hooks.placeOf(Hook.READ_PACKAGE))
                        .hint("Write the link in the manifest, or turn excludeLinksFromLockfile off."));
            }
        }
        findings.failOnErrors();
    }

    private static List<Dependency> links(List<Dependency> dependencies) {
        return dependencies.stream()
                .filter(dependency ->
                        Specifier.parse(dependency.alias(), dependency.specifier()) instanceof Specifier.Link)
                .toList();
    }
}
