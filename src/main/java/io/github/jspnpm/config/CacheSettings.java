package io.github.jspnpm.config;

import java.util.List;

/** What becomes of tasks' results: test reports, and the cache that machines share. */
public final class CacheSettings {
    public static final Setting<List<String>> TEST_REPORTS = Setting.texts(
                    "testReports",
                    List.of(),
                    "The JUnit files that test scripts write, as globs from each project's folder. They are copied to surefire-reports.")
            .own();

    private CacheSettings() {}
}
