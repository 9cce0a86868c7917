package io.github.jspnpm.run.internal.junit;

import io.github.jspnpm.config.CacheSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.run.internal.files.Differences;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.WorkspaceFiles;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.sharing.PathSpellings;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one test task reports: the runner's own files, or else one test case. A fault here never fails the build. */
public final class TaskReport {
    /** Runs the task's script. */
    @FunctionalInterface
    public interface Script {
        void run(Events output) throws IOException;
    }

    private static final int MOST_MEGABYTES = 16;

    private final Task task;
    private final String identity;
    private final Workspace workspace;
    private final ReportFiles reportFiles;
    private final Events events;

    public TaskReport(Task task, String identity, Workspace workspace, ReportFiles reportFiles, Events events) {
        this.task = task;
        this.identity = identity;
        this.workspace = workspace;
        this.reportFiles = reportFiles;
        this.events = events;
    }

    /**
     * Runs the script and writes its reports, also when it fails.
     *
     * @param ownFiles where the runner may write reports
     * @return the reports, which hold no path of the checkout
     */
    public List<String> of(Script script, PathPatterns ownFiles, WorkspaceFiles files, PathSpellings checkout)
            throws IOException {
        delete();
        Map<String, FileStamp> before = files.outputs(ownFiles);
        Transcript transcript = new Transcript(events);
        long start = System.nanoTime();
        JspnpmException failure = null;
        try {
            script.run(transcript);
        } catch (JspnpmException e) {
            failure = e;
        }
        long millis = (System.nanoTime() - start) / 1_000_000;
        Map<String, FileStamp> after = files.outputs(ownFiles);
        List<String> reports = new ArrayList<>();
        boolean showsFailure = false;
        for (String path : Differences.ofFiles(after, before)) {
            if (after.containsKey(path) && path.endsWith(".xml")) {
                showsFailure |= take(files.path(path), checkout, reports);
            }
        }
        // A run can fail although every test has passed, as for too little coverage.
        if (reports.isEmpty() || (failure != null && !showsFailure)) {
            if (reports.isEmpty() && !ownFiles.included().isEmpty()) {
                events.info(task + " wrote no report that testReports names, so it counts as one test.");
            }
            String message =
                    failure == null ? null : cleaned(failure.problems().get(0).message(), checkout);
            reports.add(singleCase(millis, message, cleaned(transcript.text(), checkout)));
        }
        write(reports);
        if (failure != null) {
            throw failure;
        }
        return reports;
    }

    /** For a task that the cache has spared. A result may have no reports, but only one that passed is stored. */
    public void restore(List<String> stored) {
        write(stored.isEmpty() ? List.of(singleCase(0, null, "")) : stored);
    }

    public void delete() {
        write(List.of());
    }

    /** Adds a file of the runner's to the reports, and returns whether it shows a failure. */
    private boolean take(Path file, PathSpellings checkout, List<String> reports) {
        try {
            if (PlainFiles.size(file) > MOST_MEGABYTES << 20) {
                throw new IOException("it is larger than " + MOST_MEGABYTES + " MB");
            }
            String xml = checkout.replacedIn(JunitXml.mended(decode(PlainFiles.read(file))));
            String outline = JunitXml.outline(xml);
            reports.add(xml);
            return JunitXml.showsFailure(outline);
        } catch (IOException e) {
            events.warn(Problem.of(
                            "JSPNPM_TEST_REPORT",
                            workspace.label(file) + " is left out of the test reports: " + IoFaults.describe(e))
                    .at(workspace.settings().location(CacheSettings.TEST_REPORTS))
                    .hint("Let testReports name only the JUnit files that the test runner writes."));
            return false;
        }
    }

    private static String decode(byte[] bytes) {
        try {
            return TextFiles.decode(bytes, "");
        } catch (JspnpmException strayBytes) {
            return TextFiles.decodeLeniently(bytes);
        }
    }

    private static String cleaned(String text, PathSpellings checkout) {
        return checkout.replacedIn(JunitXml.printable(text));
    }

    private String singleCase(long millis, @Nullable String failure, String output) {
        return JunitXml.singleCase(task.project().label(), task.name(), millis, failure, output);
    }

    private void write(List<String> reports) {
        try {
            reportFiles.replace(task.project(), task.name(), identity, reports);
        } catch (IOException e) {
            events.warn(
                    Problem.of("JSPNPM_TEST_REPORT", "Cannot write the report of " + task + ": " + IoFaults.describe(e))
                            .hint("Make surefire-reports in the module's build folder a writable folder."));
        }
    }
}
