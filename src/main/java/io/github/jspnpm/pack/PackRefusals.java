package io.github.jspnpm.pack;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.workspace.Workspace;

/** What would change a tarball of pnpm's and cannot be done here. */
final class PackRefusals {
    private PackRefusals() {}

    static void check(Workspace workspace) {
        Settings settings = workspace.settings();
        Findings findings = new Findings();
        int level = settings.get(PackSettings.PACK_GZIP_LEVEL);
        if (level < 0 || level > 9) {
            findings.error(Problem.of("ERR_PNPM_INVALID_OPTION", "packGzipLevel is " + level)
                    .at(settings.location(PackSettings.PACK_GZIP_LEVEL))
                    .hint("Give a level from 0 to 9."));
        }
        findings.failOnErrors();
    }
}
