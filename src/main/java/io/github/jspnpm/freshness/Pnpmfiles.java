package io.github.jspnpm.freshness;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The hook files of a workspace. They are JavaScript and are never run here, only recognised. */
public final class Pnpmfiles {
    private final List<Path> files;
    private final List<byte[]> contents = new ArrayList<>();

    Pnpmfiles(Workspace workspace) throws IOException {
        files = of(workspace);
        for (Path file : files) {
            contents.add(Files.readAllBytes(file));
        }
    }

    /** Those that exist and that pnpm would load. */
    public static List<Path> of(Workspace workspace) {
        Settings settings = workspace.settings();
        List<Path> files = new ArrayList<>();
        if (settings.get(WorkspaceSettings.IGNORE_PNPMFILE)) {
            return files;
        }
        List<String> names = settings.get(WorkspaceSettings.PNPMFILE);
        if (names.isEmpty()) {
            boolean module = settings.dialect().has(PnpmTrait.FINDS_PNPMFILE_MJS)
                    && Files.exists(workspace.root().resolve(".pnpmfile.mjs"));
            names = List.of(module ? ".pnpmfile.mjs" : ".pnpmfile.cjs");
        }
        for (String name : new TreeSet<>(names)) {
            Path file = settings.host().resolve(workspace.root(), name);
            if (Files.isRegularFile(file)) {
                files.add(file);
            }
        }
        return files;
    }

    /** pnpm records no checksum for files that export no hooks. */
    boolean fit(@Nullable String checksum) {
        if (checksum == null) {
            return !mention("hooks");
        }
        return !files.isEmpty() && checksum.equals(Checksums.ofPnpmfiles(contents, Checksums.dialectOf(checksum)));
    }

    /** Whether a hook could be what makes the lockfile differ from a manifest in this dependency. */
    boolean mayRewrite(String alias) {
        String scope = PackageName.scope(alias);
        return mention("readPackage") && mention(scope == null ? alias : scope);
    }

    private boolean mention(String word) {
        for (byte[] content : contents) {
            if (new String(content, UTF_8).contains(word)) {
                return true;
            }
        }
        return false;
    }
}
