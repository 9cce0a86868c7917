package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.edit.internal.oldlockfile.OldGraph;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Event;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.link.InstallRoot;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileWriter;
import io.github.jspnpm.resolve.Resolved;
import io.github.jspnpm.resolve.Resolver;
import io.github.jspnpm.resolve.Updates;
import io.github.jspnpm.resolve.internal.tree.ImportedVersions;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One resolution of the workspace with the old versions, and how it compares with them. */
final class NewLockfiles {
    final VersionComparison comparison;

    private final Workspace workspace;

    private final Map<InstallRoot, Lockfile> lockfiles = new LinkedHashMap<>();

    /** Held back, since a second resolution may take the place of this one. */
    private final List<Event> warnings = Collections.synchronizedList(new ArrayList<>());

    NewLockfiles(Workspace workspace, OldGraph old, String oldLabel) {
        this.workspace = workspace;
        this.comparison = new VersionComparison(workspace, old, oldLabel);
    }

    /** @param current the lockfile of an install that came before the import, if there is no other */
    NewLockfiles resolve(ImportedVersions kept, @Nullable Lockfile current, Events events) throws IOException {
        Events holding = event -> {
            if (event instanceof Event.Warning) {
                warnings.add(event);
            } else {
                events.emit(event);
            }
        };
        try (Fetcher fetcher = new Fetcher(workspace.settings(), events)) {
            Resolver resolver = new Resolver(workspace, fetcher, holding, kept);
            for (InstallRoot root : InstallRoot.of(workspace, workspace.projects())) {
                Resolved resolved = resolver.resolve(root.folder(), root.projects(), current, Updates.NONE);
                if (!resolved.failures().isEmpty()) {
                    throw new JspnpmException(resolved.failures());
                }
                comparison.compare(root, resolved.lockfile());
                lockfiles.put(root, resolved.lockfile());
            }
        }
        return this;
    }

    Collection<Lockfile> all() {
        return lockfiles.values();
    }

    PackageContents fetch(Events events) throws IOException {
        warnings.forEach(events::emit);
        PackageContents contents = new PackageContents();
        try (Fetcher fetcher = new Fetcher(workspace.settings(), events)) {
            for (Map.Entry<InstallRoot, Lockfile> each : lockfiles.entrySet()) {
                contents.read(
                        each.getKey().folder(),
                        each.getValue(),
                        fetcher,
                        workspace.settings().host());
            }
        }
        return contents;
    }

    void save(ImportedFiles files, ImportReport report) throws IOException {
        String outcome = comparison.reportTo(report);
        for (Map.Entry<InstallRoot, Lockfile> each : lockfiles.entrySet()) {
            String label = each.getKey().lockfileLabel();
            String copy = files.replace(
                    label,
                    LockfileWriter.write(each.getValue(), workspace.settings().pnpmMajor()));
            report.changed(label, Words.count(each.getValue().packages().size(), "package") + outcome);
            if (copy != null) {
                report.changed(copy, "a copy of the former " + label + "; delete it when all is well");
            }
        }
    }
}
