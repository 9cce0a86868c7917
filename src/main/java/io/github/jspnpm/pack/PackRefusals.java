package io.github.jspnpm.pack;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.freshness.Pnpmfiles;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;

/** What would change a tarball of pnpm's and cannot be done here. */
final class PackRefusals {
    private PackRefusals() {}

    static void check(Workspace workspace) throws IOException {
        Settings settings = workspace.settings();
        Findings findings = new Findings();
        int level = settings.get(PackSettings.PACK_GZIP_LEVEL);
        if (level < 0 || level > 9) {
            findings.error(Problem.of("ERR_PNPM_INVALID_OPTION", "packGzipLevel is " + level)
                    .at(settings.location(PackSettings.PACK_GZIP_LEVEL))
                    .hint("Give a level from 0 to 9."));
        }
        for (Path file : Pnpmfiles.of(workspace)) {
            String text = TextFiles.read(file, workspace.label(file));
            int hook = text.indexOf("beforePacking");
            if (hook >= 0) {
                findings.error(
                        Problem.of("JSPNPM_UNSUPPORTED", "The pnpmfile's beforePacking hook is not supported")
                                .at(new Location(workspace.label(file), (int)
                                        text.substring(0, hook + 1).lines().count()))
                                .hint(
                                        "Use publishConfig or a prepack script, or set ignorePnpmfile to pack without the hook."));
            }
        }
        findings.failOnErrors();
    }
}
