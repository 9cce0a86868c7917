package io.github.jspnpm.config;

import java.util.List;

/** How dependencies are added, removed and updated. */
public final class EditSettings {
    public static final Setting<List<String>> PACKAGES =
            Setting.texts("packages", List.of(), "The packages to act on.").optionOnly();

    private EditSettings() {}
}
