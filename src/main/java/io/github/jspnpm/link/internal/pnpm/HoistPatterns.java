package io.github.jspnpm.link.internal.pnpm;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import java.util.List;
import java.util.Map;

/** The two hoist patterns in the very shape in which pnpm records them, since it takes any other for a change. */
final class HoistPatterns {
    private HoistPatterns() {}

    static void addTo(Map<String, Node> record, Settings settings) {
        if (settings.get(LinkSettings.HOIST)) {
            add(record, settings, LinkSettings.HOIST_PATTERN);
        }
        if (!settings.isSet(LinkSettings.SHAMEFULLY_HOIST)) {
            add(record, settings, LinkSettings.PUBLIC_HOIST_PATTERN);
        } else if (settings.get(LinkSettings.SHAMEFULLY_HOIST)) {
            record.put(LinkSettings.PUBLIC_HOIST_PATTERN.name(), Sequence.ofTexts(List.of("*")));
        }
    }

    private static void add(Map<String, Node> record, Settings settings, Setting<List<String>> setting) {
        Entry entry = settings.entry(setting);
        Node written = entry == null ? null : entry.value();
        if (written != null && switchesOff(setting, written)) {
            return;
        }
        boolean asText = PnpmDialect.ofMajor(settings.layoutMajor()).has(PnpmTrait.RECORDS_SINGLE_PATTERN_AS_TEXT);
        record.put(
                setting.name(),
                asText && written instanceof Scalar single
                        ? Scalar.of(single.text())
                        : Sequence.ofTexts(settings.get(setting)));
    }

    private static boolean switchesOff(Setting<List<String>> setting, Node written) {
        if (written instanceof Sequence list) {
            return setting == LinkSettings.PUBLIC_HOIST_PATTERN && list.texts().equals(List.of(""));
        }
        return written instanceof Scalar single && single.text().isEmpty();
    }
}
