package io.github.jspnpm.link.internal.patches;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.freshness.Patches;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.link.internal.disk.Executables;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies {@code patchedDependencies}. Files are replaced and never written into, and none outside the package. */
public final class PatchApplier {
    private final Workspace workspace;
    private final Events events;
    private @Nullable Patches patches;

    public PatchApplier(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
    }

    public void apply(PackageNode node, Path folder) throws IOException {
        Path file = patchOf(node);
        String label = workspace.label(file);
        try {
            for (FileChange change : PatchReader.read(TextFiles.readBytes(file, label), label)) {
                apply(change, folder, new Subject(node.key().label(), label));
            }
        } catch (JspnpmException e) {
            if (!workspace.settings().get(LinkSettings.IGNORE_PATCH_FAILURES)) {
                throw e;
            }
            events.warn(e.problems().get(0));
        }
    }

    private record Subject(String id, String patch) {
        JspnpmException failure(String cause, int line) {
            return Problem.of("ERR_PNPM_PATCH_FAILED", "The patch does not apply to " + id + ": " + cause)
                    .at(new Location(patch, line))
                    .hint("Write it again for this version with \"pnpm patch " + id
                            + "\", or remove it from patchedDependencies.")
                    .failure();
        }
    }

    private synchronized Path patchOf(PackageNode node) throws IOException {
        if (patches == null) {
            patches = Patches.of(workspace);
        }
        for (Patches.Patch patch : patches.all()) {
            if (patch.hash().equals(node.key().patchHash())) {
                return patch.file();
            }
        }
        // A lockfile that another major of pnpm wrote has another kind of hash.
        Patches.Patch named = patches.find(node.name(), node.version());
        if (named == null || named.hash().length() == node.key().patchHash().length()) {
            throw Problem.of(
                            "ERR_PNPM_INCONSISTENT_PATCH_HASH",
                            "The lockfile has a patch for " + node.key().label() + ", and no patch file has its hash")
                    .hint(
                            "Run \"mvn jspnpm:install -Djspnpm.frozenLockfile=false -Djspnpm.preferFrozenLockfile=false\".")
                    .failure();
        }
        return named.file();
    }

    private static void apply(FileChange change, Path folder, Subject subject) throws IOException {
        Path from = change.from() == null ? null : inside(folder, change.from(), subject);
        Path to = change.to() == null ? null : inside(folder, change.to(), subject);
        if (to != null) {
            if (from != null && !Files.isRegularFile(from, NOFOLLOW_LINKS)) {
                throw subject.failure("it has no file " + change.from(), 0);
            }
            if (Files.isDirectory(to)) {
                throw subject.failure(change.to() + " is a folder", 0);
            }
            boolean executable =
                    change.executable() != null ? change.executable() : from != null && Files.isExecutable(from);
            byte[] content = changed(change, from == null ? new byte[0] : Files.readAllBytes(from), subject);
            FileChanges.delete(to);
            FileTrees.createParent(to);
            Files.write(to, content, StandardOpenOption.CREATE_NEW);
            if (executable) {
                Executables.allowToRun(to);
            }
        }
        if (from != null && !from.equals(to) && !change.keepsSource() && !Files.isDirectory(from)) {
            FileChanges.delete(from);
        }
    }

    private static byte[] changed(FileChange change, byte[] old, Subject subject) {
        if (!change.binary().isEmpty()) {
            return BinaryChange.apply(change.binary(), old)
                    .orElseThrow(() -> subject.failure(change.to() + " has other content", 0));
        }
        List<String> lines = new ArrayList<>(List.of(new String(old, StandardCharsets.ISO_8859_1).split("\n", -1)));
        Integer drift = 0;
        for (Hunk hunk : change.hunks()) {
            drift = hunk.applyTo(lines, drift);
            if (drift == null) {
                throw subject.failure(
                        change.to() + " does not have the lines that this hunk changes", hunk.patchLine());
            }
        }
        return String.join("\n", lines).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Packages are written without links, so a path that stays inside by its names does so on the disk too. */
    private static Path inside(Path folder, String written, Subject subject) {
        String path = LayoutPaths.join(Lockfile.ROOT, written);
        if (path.equals(".")
                || path.equals("..")
                || path.startsWith("../")
                || LayoutPaths.isAbsolute(path)
                || path.indexOf(':') == 1) {
            throw subject.failure(Json.quote(written) + " is outside the package", 0);
        }
        return FileNames.resolve(folder, path);
    }
}
