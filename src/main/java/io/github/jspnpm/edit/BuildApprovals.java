package io.github.jspnpm.edit;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Problem;
import java.util.List;

/** Records what {@code allowBuild} says, in the setting that the workspace's pnpm reads. */
final class BuildApprovals {
    private BuildApprovals() {}

    static void record(Settings settings, EditedFiles files) {
        for (String item : settings.get(EditSettings.ALLOW_BUILD)) {
            boolean allowed = !item.startsWith("!");
            String name = allowed ? item : item.substring(1);
            if (!settings.dialect().has(PnpmTrait.HAS_ALLOW_BUILD_OPTION)) {
                throw Problem.of("JSPNPM_UNSUPPORTED", "allowBuild needs a workspace that pins pnpm 10 or later")
                        .hint("List " + name + " in pnpm.onlyBuiltDependencies of the root's package.json.")
                        .failure();
            }
            List<String> path = settings.workspaceFile().has("permissions")
                    ? List.of("permissions", name, "build")
                    : List.of("allowBuilds", name);
            files.settings().edit(document -> document.setSorted(path, allowed));
        }
    }
}
