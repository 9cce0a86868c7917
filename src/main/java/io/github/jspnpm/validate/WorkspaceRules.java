package io.github.jspnpm.validate;

import io.github.jspnpm.config.internal.rush.RushGap;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.freshness.Patches;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.internal.SingleProjects;
import io.github.jspnpm.workspace.internal.foreign.RushRules;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The checks of {@code validate}. Each reports its warnings and then fails with all of its errors together. */
public final class WorkspaceRules {
    private WorkspaceRules() {}

    /** The rules for manifests and settings, which an install checks before it looks at the lockfile. */
    public static Findings check(Workspace workspace, List<Project> selected, Events events) {
        return report(find(workspace, selected), events);
    }

    /** The same rules, and whether a frozen install would accept the lockfile. */
    public static Findings checkWithLockfile(Workspace workspace, List<Project> selected, Events events)
            throws IOException {
        return checkWithLockfile(workspace, selected, new ParsedLockfile(), events);
    }

    /** @param parsed keeps the lockfile for the install that follows */
    public static Findings checkWithLockfile(
            Workspace workspace, List<Project> selected, ParsedLockfile parsed, Events events) throws IOException {
        Findings findings = find(workspace, selected);
        LockfileRule.check(workspace, selected, parsed, findings);
        report(findings, events);
        events.info("Checked " + Words.count(selected.size(), "project"));
        return findings;
    }

    private static Findings find(Workspace workspace, List<Project> selected) {
        Findings findings = new Findings();
        if (selected.isEmpty()) {
            return findings;
        }
        // Resolving covers every project, but a frozen install may run where only the selected ones are checked out.
        boolean all = !LockfileRule.mayBeFrozen(workspace.settings());
        Set<Project> wanted = new HashSet<>(selected);
        DependencyRules dependencies = new DependencyRules(workspace, findings);
        for (Project project : workspace.projects()) {
            if (all || project.isRoot() || wanted.contains(project)) {
                dependencies.check(project);
            }
            if (wanted.contains(project)) {
                ProjectRules.check(workspace, project, findings);
            }
        }
        CycleRule.check(workspace, selected, findings);
        findings.errors(Patches.mistakes(workspace));
        checkCatalogs(workspace, findings);
        findings.errors(SingleProjects.mistakes(workspace));
        if (workspace.settings().rush() != null) {
            findings.errors(RushRules.gaps(workspace.settings(), RushGap.Stage.INSTALL));
            RushRules.gaps(workspace.settings(), RushGap.Stage.SCRIPTS).forEach(findings::warning);
        }
        return findings;
    }

    /** Every pnpm refuses a catalog's name with nothing after it, though not one with an empty mapping. */
    private static void checkCatalogs(Workspace workspace, Findings findings) {
        Mapping catalogs = workspace.settings().workspaceFile().mapping("catalogs");
        for (String name : catalogs.keys()) {
            if (catalogs.has(name)) {
                continue;
            }
            Problem problem = Problem.of(
                            "ERR_PNPM_INVALID_WORKSPACE_CONFIGURATION",
                            "The catalog " + name + " has no value, which pnpm refuses")
                    .at(new Location(Workspace.FILE, catalogs.line(name)))
                    .hint("Remove it, or write {} after its name.");
            if (workspace.settings().pinnedPnpm() == null) {
                findings.warning(problem);
            } else {
                findings.error(problem);
            }
        }
    }

    private static Findings report(Findings findings, Events events) {
        WarningSummary.show(findings.warnings(), events);
        findings.failOnErrors();
        return findings;
    }
}
