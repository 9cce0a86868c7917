package io.github.jspnpm.freshness;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.freshness.internal.PnpmfileRecord;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.internal.hooks.Hook;
import io.github.jspnpm.workspace.internal.hooks.Pnpmfile;
import io.github.jspnpm.workspace.internal.hooks.PnpmfileHooks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The hook files of one lockfile, and how that records them. They are loaded only for a workspace that is seen through
 * its hooks. For any other, their text has to tell what they do.
 */
public final class Pnpmfiles {
    private final PnpmfileHooks hooks;
    private final boolean loaded;
    private final PnpmDialect dialect;

    /** Rush's lockfile has the checksum of Rush's own pnpmfile, which calls the repository's. */
    private final boolean recordedByChecksum;

    Pnpmfiles(Workspace workspace, Path lockfileFolder) throws IOException {
        PnpmfileHooks applied = workspace.appliedHooks();
        this.hooks = applied != null ? applied : workspace.hooksOf(lockfileFolder, event -> {});
        this.loaded = applied != null;
        this.recordedByChecksum = workspace.settings().rush() == null;
        this.dialect = workspace.settings().dialect();
    }

    /** Those that exist and that pnpm would load, for any of the workspace's lockfiles. */
    public static List<Path> of(Workspace workspace) {
        return workspace.pnpmfiles();
    }

    PnpmfileHooks hooks() {
        return hooks;
    }

    /** What a lockfile that is resolved now says of them. */
    PnpmfileRecord record() throws IOException {
        boolean untracked = false;
        if (loaded && dialect.has(PnpmTrait.LOCKS_UNTRACKED_HOOK)) {
            for (Pnpmfile file : hooks.with(Hook.READ_PACKAGE)) {
                untracked |= file.role() == Pnpmfile.Role.GLOBAL;
            }
        }
        return new PnpmfileRecord(checksum(rolesWithHooks(), dialect), untracked);
    }

    boolean fit(@Nullable String recorded) throws IOException {
        if (!recordedByChecksum) {
            return true;
        }
        PnpmDialect writer = recorded == null ? dialect : Checksums.dialectOf(recorded);
        if (loaded || recorded == null) {
            return Objects.equals(recorded, checksum(rolesWithHooks(), writer));
        }
        // Whichever file exported hooks then does so now, if it has the same text.
        for (Pnpmfile file : hooks.files()) {
            if (recorded.equals(checksum(Set.of(file.role()), writer))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a hook that has not run could be what makes the lockfile differ from a manifest in this name. */
    boolean mayRewrite(String name) {
        String scope = PackageName.scope(name);
        return !loaded && hooks.mention("readPackage") && hooks.mention(scope == null ? name : scope);
    }

    /** Whether running them could explain a difference, and takes no download. Files that were changed could not. */
    boolean areWorthAsking(@Nullable String recorded) throws IOException {
        return !loaded && hooks.areComplete() && (recorded == null || fit(recorded)) && hooks.canRunAtOnce();
    }

    private Set<Pnpmfile.Role> rolesWithHooks() throws IOException {
        Set<Pnpmfile.Role> roles = EnumSet.noneOf(Pnpmfile.Role.class);
        for (Pnpmfile file : hooks.files()) {
            if (loaded ? hooks.exportsHooks(file) : file.text().contains("hooks")) {
                roles.add(file.role());
            }
        }
        return roles;
    }

    /**
     * There is none unless a file exports hooks. It covers a project's own file if that does, and else all of the
     * workspace's, by their paths. It never covers the global file.
     */
    private @Nullable String checksum(Set<Pnpmfile.Role> withHooks, PnpmDialect writer) {
        Pnpmfile.Role covered =
                withHooks.contains(Pnpmfile.Role.PROJECT) ? Pnpmfile.Role.PROJECT : Pnpmfile.Role.WORKSPACE;
        if (!withHooks.contains(covered)
                && !(withHooks.contains(Pnpmfile.Role.GLOBAL)
                        && writer.has(PnpmTrait.LOCKS_CHECKSUM_FOR_GLOBAL_HOOKS))) {
            return null;
        }
        Map<String, byte[]> contents = new TreeMap<>();
        for (Pnpmfile file : hooks.files()) {
            if (file.role() == covered) {
                contents.put(file.path().toString(), file.text().getBytes(UTF_8));
            }
        }
        return Checksums.ofPnpmfiles(new ArrayList<>(contents.values()), writer);
    }
}
