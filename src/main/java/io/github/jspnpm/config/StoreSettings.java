package io.github.jspnpm.config;

import java.nio.file.Path;
import java.util.Optional;

/** Where packages and caches are kept. */
public final class StoreSettings {
    public static final Setting<Optional<Path>> STORE_DIR = Setting.path(
            "storeDir",
            "The folder of the package store. By default under .cache/jspnpm in the local Maven repository.");
    public static final Setting<Optional<Path>> CACHE_DIR = Setting.path(
            "cacheDir",
            "The folder for metadata and task results. By default under .cache/jspnpm in the local Maven repository.");

    private StoreSettings() {}

    public static Path storeDir(Settings settings) {
        return settings.get(STORE_DIR).orElse(settings.host().cacheHome().resolve("store"));
    }

    public static Path cacheDir(Settings settings) {
        return settings.get(CACHE_DIR).orElse(settings.host().cacheHome().resolve("cache"));
    }
}
