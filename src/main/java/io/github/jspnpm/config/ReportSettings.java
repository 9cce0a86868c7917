package io.github.jspnpm.config;

import java.nio.file.Path;
import java.util.Optional;

/** What the reports show, and where they go. */
public final class ReportSettings {
    public static final Setting<Optional<Path>> OUTPUT_FILE =
            Setting.path("outputFile", "The file to write the report to.").optionOnly();

    private ReportSettings() {}
}
