package io.github.jspnpm.config;

import java.nio.file.Path;
import java.util.Optional;

/** How tarballs are made and published. */
public final class PackSettings {
    public static final Setting<Optional<Path>> PACK_DESTINATION =
            Setting.path("packDestination", "The folder for tarballs. By default target/jspnpm.");

    private PackSettings() {}
}
