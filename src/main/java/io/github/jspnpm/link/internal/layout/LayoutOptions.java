package io.github.jspnpm.link.internal.layout;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.manifest.NamePattern;
import java.util.List;
import java.util.Map;

/**
 * What decides a layout besides the graph.
 *
 * @param virtualStore the folder of the slots, from the lockfile's folder
 * @param projects the folders of the projects that may be hoisted, by name
 * @param dialect of the pnpm whose layout applies
 */
public record LayoutOptions(Settings settings, String virtualStore, Map<String, String> projects, PnpmDialect dialect) {
    public LayoutOptions(Settings settings, String virtualStore, Map<String, String> projects) {
        this(settings, virtualStore, projects, PnpmDialect.ofMajor(settings.layoutMajor()));
    }

    public NamePattern hoistPattern() {
        return NamePattern.of(settings.get(LinkSettings.HOIST) ? settings.get(LinkSettings.HOIST_PATTERN) : List.of());
    }

    public NamePattern publicHoistPattern() {
        if (settings.isSet(LinkSettings.SHAMEFULLY_HOIST)) {
            return NamePattern.of(settings.get(LinkSettings.SHAMEFULLY_HOIST) ? List.of("*") : List.of());
        }
        return NamePattern.of(settings.get(LinkSettings.PUBLIC_HOIST_PATTERN));
    }

    public int slotLength() {
        return slotLength(settings, dialect);
    }

    public static int slotLength(Settings settings, PnpmDialect dialect) {
        boolean shortPaths = settings.host().isWindows() && dialect.has(PnpmTrait.SHORTENS_SLOTS_ON_WINDOWS);
        return shortPaths && !settings.isSet(LinkSettings.VIRTUAL_STORE_DIR_MAX_LENGTH)
                ? 60
                : settings.get(LinkSettings.VIRTUAL_STORE_DIR_MAX_LENGTH);
    }
}
