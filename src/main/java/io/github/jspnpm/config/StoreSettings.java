package io.github.jspnpm.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where packages and caches are kept. */
public final class StoreSettings {
    public static final Setting<Optional<Path>> STORE_DIR = Setting.path(
            "storeDir",
            "The folder of the package store. By default under .cache/jspnpm in the local Maven repository.");
    public static final Setting<Optional<Path>> CACHE_DIR = Setting.path(
            "cacheDir",
            "The folder for metadata and task results. By default under .cache/jspnpm in the local Maven repository.");

    public static final Setting<String> PACKAGE_IMPORT_METHOD = Setting.choice(
            "packageImportMethod",
            List.of("auto", "hardlink", "copy", "clone", "clone-or-copy"),
            "How files get from the store into node_modules: auto and hardlink link where they can; the others copy.");
    public static final Setting<Boolean> VERIFY_STORE_INTEGRITY = Setting.flag(
            "verifyStoreIntegrity", true, "Fetches a package again when a file in the store was edited or deleted.");
    public static final Setting<Boolean> STRICT_STORE_PKG_CONTENT_CHECK = Setting.flag(
            "strictStorePkgContentCheck", true, "Fails when an archive holds another name or version than was locked.");
    public static final Setting<Boolean> FROZEN_STORE =
            Setting.flag("frozenStore", false, "Never writes to the store.");

    public static final Setting<List<String>> PORTABLE_TASKS = Setting.texts(
                    "portableTasks",
                    List.of(),
                    "The scripts whose results are the same on every system, processor and minor version of Node. * is a wildcard.")
            .optionOnly();
    public static final Setting<Optional<Path>> TASK_INPUTS_DIR = Setting.path(
                    "taskInputsDir",
                    "A folder that gets a list of each cached task's inputs as digests, to compare between machines.")
            .optionOnly();

    private StoreSettings() {}

    public static Path storeDir(Settings settings) {
        return settings.get(STORE_DIR).orElse(settings.host().cacheHome().resolve("store"));
    }

    /** Whether files get into {@code node_modules} as hard links, where those work. */
    public static boolean usesHardLinks(Settings settings) {
        String method = settings.get(PACKAGE_IMPORT_METHOD);
        return method.equals("auto") || method.equals("hardlink");
    }

    public static Path cacheDir(Settings settings) {
        return settings.get(CACHE_DIR).orElse(settings.host().cacheHome().resolve("cache"));
    }
}
