package io.github.jspnpm.run.internal.junit;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The reports of one build in the modules' {@code surefire-reports}. Each task has names of its own. Thread-safe. */
public final class ReportFiles {
    /** Knows the modules of the build. */
    @FunctionalInterface
    public interface Modules {
        /** The build folder of the project's module, or null if there is no module. */
        @Nullable
        Path buildFolderOf(Project project) throws IOException;
    }

    private static final int LONGEST_NAME = 120;

    private final Map<String, String> nameByIdentity = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private volatile @Nullable Modules modules;

    /** Takes the view of the module at work, which gets the reports of projects that lie in no module. */
    public void use(Modules view) {
        modules = view;
    }

    /** Whether this build has dealt with the task's reports. */
    public synchronized boolean knows(String identity) {
        return nameByIdentity.containsKey(identity);
    }

    /**
     * Makes these the task's only reports.
     *
     * @param identity tells two runs of one script with different options apart
     */
    void replace(Project project, String script, String identity, List<String> reports) throws IOException {
        String name = nameOf(project, script, identity);
        Modules view = modules;
        Path buildFolder = view == null ? null : view.buildFolderOf(project);
        if (buildFolder == null) {
            return;
        }
        for (int i = 0; ; i++) {
            Path file = buildFolder.resolve("surefire-reports/TEST-" + name + (i == 0 ? "" : "_" + (i + 1)) + ".xml");
            if (i < reports.size()) {
                AtomicFiles.write(file, reports.get(i));
            } else if (!FileChanges.delete(file)) {
                return;
            }
        }
    }

    /** No Java class has a hyphen in its name, so Surefire's files are safe. */
    private synchronized String nameOf(Project project, String script, String identity) {
        String name = nameByIdentity.get(identity);
        if (name == null) {
            String whole = ("js-" + project.label() + "-" + script).replaceAll("[^A-Za-z0-9.]+", "-");
            String wanted = whole.substring(0, Math.min(whole.length(), LONGEST_NAME));
            name = wanted;
            for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
                name = wanted + "-" + number;
            }
            nameByIdentity.put(identity, name);
        }
        return name;
    }
}
