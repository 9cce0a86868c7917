package io.github.jspnpm.api;

import java.nio.file.Path;
import java.util.Map;

/**
 * Which workspace to open, and in what surroundings.
 *
 * @param directory the folder with {@code pnpm-workspace.yaml} or with a single project, or one below it
 * @param defaults the settings and the filter for every call. A call's own overrule them.
 * @param cacheHome where the store and the caches are, unless {@code storeDir} or {@code cacheDir} moves them
 * @param environment the variables from which settings are read, and which scripts get
 */
public record OpenRequest(Path directory, Request defaults, Path cacheHome, Map<String, String> environment) {
    public OpenRequest {
        environment = Map.copyOf(environment);
    }

    /** With this process's variables, and the store that the plugin uses in Maven's default local repository. */
    public static OpenRequest of(Path directory) {
        Path cacheHome = Path.of(System.getProperty("user.home"), ".m2", "repository", ".cache", "jspnpm");
        return new OpenRequest(directory, Request.all(), cacheHome, System.getenv());
    }

    /** @see Request#settings */
    public OpenRequest withSetting(String name, String value) {
        return new OpenRequest(directory, defaults.withSetting(name, value), cacheHome, environment);
    }

    public OpenRequest withCacheHome(Path folder) {
        return new OpenRequest(directory, defaults, folder, environment);
    }

    public OpenRequest withEnvironment(Map<String, String> variables) {
        return new OpenRequest(directory, defaults, cacheHome, variables);
    }

    @Override
    public String toString() {
        // The environment may hold secrets.
        return "OpenRequest[" + directory + ", " + defaults + "]";
    }
}
