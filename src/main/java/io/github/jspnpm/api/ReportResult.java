package io.github.jspnpm.api;

import java.nio.file.Path;
import java.util.List;

/** The files of a report. */
public record ReportResult(List<Path> files) {
    public ReportResult {
        files = List.copyOf(files);
    }
}
