package io.github.jspnpm.config.internal.rush;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.Node;
import io.github.jspnpm.error.Location;

/** A value for one of the plugin's settings, with the place in Rush's files that it follows from. */
public record RushSetting(String name, Node value, Location location) {
    /** @param key one that the file has */
    static RushSetting of(String name, RushFile file, String key) {
        return new RushSetting(name, requireNonNull(file.fields().get(key)), file.location(key));
    }
}
