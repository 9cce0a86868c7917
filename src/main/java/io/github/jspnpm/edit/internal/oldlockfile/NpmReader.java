package io.github.jspnpm.edit.internal.oldlockfile;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads npm's lockfile, which lists folders. A dependency leads to the nearest one above, as it does in Node. */
final class NpmReader {
    private static final String MODULES = "node_modules/";

    private final OldLockfile file;
    private final Mapping entries;
    private final Map<String, OldPackage> byPath = new LinkedHashMap<>();
    private boolean installsPeers = true;

    NpmReader(OldLockfile file) {
        this.file = file;
        this.entries = file.document().mapping("packages");
    }

    OldGraph read(Workspace workspace) {
        if (!(file.document().get("packages") instanceof Mapping)) {
            throw file.broken(file.document().line("packages"), "it lists no \"packages\"");
        }
        for (String path : entries.keys()) {
            if (!entries.mapping(path).isTrue("link") && !isBundled(path)) {
                byPath.put(path, packageAt(path, workspace));
            }
        }
        Map<Path, OldPackage> projects = new LinkedHashMap<>();
        byPath.forEach((path, each) -> {
            connect(path, each);
            if (each.folder != null && workspace.projectIn(each.folder) != null) {
                projects.put(each.folder, each);
            }
        });
        return new OldGraph(projects, installsPeers);
    }

    private OldPackage packageAt(String path, Workspace workspace) {
        Mapping entry = entries.mapping(path);
        int modules = path.lastIndexOf(MODULES);
        if (modules < 0) {
            Path folder = FileNames.resolve(file.folder(), path).normalize();
            Project project = workspace.projectIn(folder);
            String name =
                    project == null ? requireNonNullElse(entry.text("name"), FileNames.name(folder)) : project.label();
            return OldPackage.inFolder(folder, name, entry.text("version"));
        }
        String resolved = requireNonNullElse(entry.text("resolved"), "");
        OldPackage read = new OldPackage(
                requireNonNullElse(entry.text("name"), path.substring(modules + MODULES.length())),
                entry.text("version"));
        if (resolved.startsWith("file:")) {
            read.address =
                    "file:" + FileNames.text(FileNames.resolve(file.folder(), resolved.substring("file:".length())));
        } else if (resolved.startsWith("git")) {
            read.address = resolved;
        } else if (!entry.has("version") && !entry.isTrue("optional") && resolved.isEmpty()) {
            throw file.broken(entry.line(), path + " has no version");
        }
        read.hoisted = path.equals(MODULES + read.name);
        read.integrity = entry.text("integrity");
        read.hasInstallScript = entry.isTrue("hasInstallScript");
        return read;
    }

    /** Whether it comes inside another package's archive. What a project bundles is marked alike. */
    private boolean isBundled(String path) {
        for (String above = parentOf(path); above.contains(MODULES); above = parentOf(above)) {
            if (entries.mapping(above).isTruthy("bundleDependencies")) {
                return entries.mapping(path).isTrue("inBundle");
            }
        }
        return false;
    }

    private void connect(String path, OldPackage dependent) {
        Mapping entry = entries.mapping(path);
        for (DependencyField field : DependencyField.values()) {
            boolean peer = field == DependencyField.PEER;
            entry.mapping(field.key()).textEntries().forEach((alias, specifier) -> {
                String found = nearest(path, alias);
                OldPackage target = found == null ? null : byPath.get(found);
                if (target == null) {
                    installsPeers &= found != null
                            || !peer
                            || entry.mapping("peerDependenciesMeta")
                                    .mapping(alias)
                                    .isTrue("optional");
                    return;
                }
                (peer ? dependent.peers : dependent.dependencies).put(alias, target);
                dependent.specifiers.putIfAbsent(alias, specifier);
                if (target.isFromRegistry() && specifier.matches("https?://.*")) {
                    target.address = specifier;
                }
            });
        }
    }

    /** The path of the entry that a folder gets for an alias, with links followed; or null. */
    private @Nullable String nearest(String from, String alias) {
        for (String folder = from; ; folder = parentOf(folder)) {
            String path = (folder.isEmpty() ? "" : folder + "/") + MODULES + alias;
            if (entries.has(path)) {
                Mapping entry = entries.mapping(path);
                return entry.isTrue("link") ? requireNonNullElse(entry.text("resolved"), "") : path;
            } else if (folder.isEmpty()) {
                return null;
            }
        }
    }

    private static String parentOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }
}
