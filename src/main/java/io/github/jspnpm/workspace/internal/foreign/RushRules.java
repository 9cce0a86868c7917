package io.github.jspnpm.workspace.internal.foreign;

import io.github.jspnpm.config.GeneralSettings;
import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.config.internal.rush.RushGap;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the plugin refuses in a Rush repository. In any other workspace it finds nothing. */
public final class RushRules {
    private RushRules() {}

    /** Fails on the settings of pnpm with which Rush's projects could not find their packages. */
    public static void checkLayout(Settings settings) {
        if (LinkSettings.isHoisted(settings)) {
            refuse(settings, LinkSettings.NODE_LINKER, "hoisted");
        } else if (!settings.get(LinkSettings.SHARED_WORKSPACE_LOCKFILE)) {
            refuse(settings, LinkSettings.SHARED_WORKSPACE_LOCKFILE, "false");
        }
    }

    /** The settings of Rush that would change this stage's result, unless the user has said how to do without them. */
    public static List<Problem> gaps(Settings settings, RushGap.Stage stage) {
        RushRepository rush = settings.rush();
        if (rush == null) {
            return List.of();
        }
        List<String> waived = new ArrayList<>(settings.get(GeneralSettings.IGNORE_RUSH_SETTINGS));
        if (settings.options().entry(TaskSettings.BUILD_SCRIPT) != null) {
            waived.add("commands.build");
        }
        if (settings.options().entry(TaskSettings.TEST_SCRIPT) != null) {
            waived.add("commands.test");
        }
        List<Problem> problems = new ArrayList<>();
        for (RushGap gap : rush.gaps()) {
            if (gap.stage() == stage && !waived.contains(gap.name())) {
                problems.add(gap.problem());
            }
        }
        return problems;
    }

    /** Fails for a goal that changes or releases what Rush keeps its own records of. */
    public static void refuseGoal(Settings settings, String goal) {
        if (settings.rush() != null) {
            throw refusalOf(goal, "Use Rush's own command: rush " + goal + ".");
        }
    }

    /** Fails for the folder of a Rush repository or a Bit workspace, before {@code import} writes anything there. */
    public static void refuseImport(Path root) {
        if (RushRepository.isIn(root)) {
            throw refusalOf("import", "The plugin installs from Rush's lockfile as it is, so nothing needs importing.");
        } else if (BitWorkspace.isIn(root)) {
            throw BitWorkspace.refusal();
        }
    }

    private static JspnpmException refusalOf(String goal, String remedy) {
        return RushRepository.refusal("The goal " + goal, new Location(RushRepository.FILE, 0), remedy);
    }

    private static void refuse(Settings settings, Setting<?> setting, String value) {
        if (settings.rush() != null) {
            throw RushRepository.refusal(setting.name() + "=" + value, settings.location(setting), "Remove it.");
        }
    }
}
