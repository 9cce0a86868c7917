package io.github.jspnpm.link.internal.pnpm;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works out where pnpm keeps its own store. {@code .modules.yaml} has to name that folder: with any other, {@code pnpm
 * install} asks whether to delete {@code node_modules} and {@code pnpm add} fails. Nothing is read or written there.
 */
final class PnpmStore {
    private PnpmStore() {}

    /**
     * Null when it cannot be known.
     *
     * @param earlier the {@code .modules.yaml} that the install found
     */
    static @Nullable String of(Settings settings, Mapping earlier) {
        String recorded = earlier.text("storeDir");
        String writer = Objects.requireNonNullElse(earlier.text("packageManager"), "");
        if (recorded != null && writer.startsWith("pnpm@" + settings.layoutMajor() + ".")) {
            return recorded;
        }
        // Each major version has a folder of its own in the store, and without a pin any of them may come.
        Path base = settings.pinnedPnpm() == null ? null : base(settings);
        if (base == null) {
            return null;
        }
        String version = versionFolder(settings.dialect());
        Path store = base.endsWith(version) ? base : base.resolve(version);
        return settings.host().isWindows() ? store.toString() : FileNames.text(store);
    }

    private static @Nullable Path base(Settings settings) {
        Host host = settings.host();
        Entry configured = settings.entryForPnpm(StoreSettings.STORE_DIR);
        if (configured != null && !configured.text().startsWith("~")) {
            return host.resolve(settings.root(), configured.text());
        }
        if (configured == null && settings.isSet(StoreSettings.STORE_DIR)) {
            // Whoever moves our store with an option may well move pnpm's with one, and that is not seen from here.
            return null;
        }
        Path inHome =
                configured == null ? home(settings).resolve("store") : host.resolve(settings.root(), configured.text());
        // pnpm moves a store that it cannot link from to the workspace's volume, to a place that it finds by trial.
        return areOnOneVolume(inHome, settings.root()) ? inHome : null;
    }

    private static Path home(Settings settings) {
        Host host = settings.host();
        String own = host.variable("PNPM_HOME");
        if (own != null) {
            return host.resolve(settings.root(), own);
        }
        String data = host.variable("XDG_DATA_HOME");
        if (data == null && host.isWindows()) {
            data = host.variable("LOCALAPPDATA");
        }
        if (data != null) {
            return host.resolve(settings.root(), data).resolve("pnpm");
        }
        return host.home()
                .resolve(
                        switch (host.os()) {
                            case "win32" -> ".pnpm";
                            case "darwin" -> "Library/pnpm";
                            default -> ".local/share/pnpm";
                        });
    }

    private static String versionFolder(PnpmDialect dialect) {
        if (dialect.has(PnpmTrait.KEEPS_STORE_IN_V3)) {
            return "v3";
        }
        return dialect.has(PnpmTrait.KEEPS_STORE_IN_V11) ? "v11" : "v10";
    }

    private static boolean areOnOneVolume(Path store, Path workspace) {
        Path existing = store;
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        try {
            return existing != null && Files.getFileStore(existing).equals(Files.getFileStore(workspace));
        } catch (IOException e) {
            // Some containers hide their mount points.
            return false;
        }
    }
}
