package io.github.jspnpm.config.internal.rush;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;

/**
 * A setting of Rush that could change a result, and that the plugin does not follow.
 *
 * @param name what {@code ignoreRushSettings} calls it
 * @param remedy what to do in its place
 */
public record RushGap(String name, Stage stage, Location location, String remedy) {
    public static final String CODE = "JSPNPM_RUSH_UNSUPPORTED";

    /** The first work whose result it could change. */
    public enum Stage {
        INSTALL,
        SCRIPTS,
        PACK
    }

    public Problem problem() {
        return Problem.of(CODE, "Rush's " + name + " is not supported")
                .at(location)
                .hint(remedy + " To go on without it, add " + name + " to ignoreRushSettings in the POM.");
    }
}
