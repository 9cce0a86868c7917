package io.github.jspnpm.edit;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.manifest.PackageSelector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which dependencies {@code update} is asked for, and with which specifiers. */
final class UpdateSelection {
    private final List<PackageSelector> selectors = new ArrayList<>();
    private final NamePattern names;
    private final NamePattern ignored;
    private final boolean namesSome;

    UpdateSelection(Settings settings) {
        for (String text : settings.get(EditSettings.PACKAGES)) {
            selectors.add(text.startsWith("!") ? new PackageSelector(text, null) : PackageSelector.parse(text));
        }
        this.names = NamePattern.of(
                selectors.isEmpty()
                        ? List.of("*")
                        : selectors.stream().map(PackageSelector::name).toList());
        this.namesSome =
                selectors.stream().anyMatch(selector -> !selector.name().startsWith("!"));
        this.ignored = NamePattern.of(EditSettings.ignoredByUpdate(settings));
    }

    List<PackageSelector> selectors() {
        return selectors;
    }

    /** Whether packages are asked for by name, and not just excluded. */
    boolean namesSome() {
        return namesSome;
    }

    boolean matches(String name) {
        return names.matches(name) && !excludes(name);
    }

    boolean excludes(String name) {
        return (!namesSome && ignored.matches(name))
                || selectors.stream()
                        .anyMatch(selector -> selector.name().startsWith("!")
                                && !NamePattern.of(selector.name()).matches(name));
    }

    /** What follows the @ in the last selector for a name, or null. */
    @Nullable
    String specifierFor(String name) {
        String found = null;
        for (PackageSelector selector : selectors) {
            if (!selector.name().startsWith("!")
                    && NamePattern.of(selector.name()).matches(name)) {
                found = selector.range();
            }
        }
        return found;
    }
}
