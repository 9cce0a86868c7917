package io.github.jspnpm.config;

import java.util.Optional;

/** Where packages come from, and how the way there is secured. */
public final class NetworkSettings {
    public static final Setting<Optional<String>> REGISTRY =
            Setting.optionalText("registry", "The address of the default registry.");
    public static final Setting<Boolean> OFFLINE =
            Setting.flag("offline", false, "Uses the store and the cache alone. mvn -o sets it.");

    private NetworkSettings() {}
}
