package io.github.jspnpm.pack;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.Staging;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.packlist.Bundle;
import io.github.jspnpm.packlist.OuterRules;
import io.github.jspnpm.packlist.Packlist;
import io.github.jspnpm.packlist.ShippedFile;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides which files go into a tarball beside its manifest. Thread-safe. */
final class Contents {
    private final Workspace workspace;
    private final Collection<Path> buildFolders;
    private final boolean legacy;
    private final boolean oldLicenceRules;
    private final OuterRules outerRules;
    private final List<ShippedFile> rootLicences = new ArrayList<>();

    Contents(Workspace workspace, Collection<Path> buildFolders) throws IOException {
        this.workspace = workspace;
        this.buildFolders = buildFolders;
        this.outerRules = new OuterRules(workspace.root());
        this.legacy = workspace.settings().dialect().has(PnpmTrait.PACKS_WITH_OLD_FILE_RULES);
        this.oldLicenceRules = workspace.settings().dialect().has(PnpmTrait.FINDS_LICENCE_BY_PART_OF_PATH);
        for (Path file : FileTrees.list(workspace.root())) {
            String name = FileNames.name(file);
            if (isRootLicence(name) && Files.isRegularFile(file, NOFOLLOW_LINKS)) {
                rootLicences.add(new ShippedFile(name, file, Files.size(file), false, null));
            }
        }
    }

    /** @param tarball where the tarball will be, so that it and its neighbours stay out of it */
    List<ShippedFile> of(PackageRoot root, Mapping manifest, Path tarball, List<Problem> warnings) throws IOException {
        List<ShippedFile> selected = legacy
                ? Packlist.ownFilesAsPnpm10(root.folder(), manifest)
                : Packlist.ownFiles(root.folder(), manifest, outerRules);
        List<String> builds = buildPrefixes(root, manifest);
        Path destination = tarball.getParent();
        List<ShippedFile> files = new ArrayList<>(selected.size() + 1);
        for (ShippedFile file : selected) {
            if (!ManifestFile.NAMES.contains(file.path()) && !isOutput(file, destination, builds)) {
                files.add(file);
            }
        }
        Bundle bundle = Bundle.of(root.folder(), manifest, workspace.root());
        files.addAll(bundle.files());
        for (String name : bundle.missing()) {
            warnings.add(Problem.of(
                            "JSPNPM_BUNDLE_NOT_INSTALLED",
                            "The tarball of " + root.project() + " lacks its bundled dependency " + name)
                    .at(root.manifest()
                            .location(
                                    manifest.has("bundleDependencies") ? "bundleDependencies" : "bundledDependencies"))
                    .hint("Run the install goal before pack."));
        }
        if (!root.folder().equals(workspace.root()) && !rootLicences.isEmpty() && !hasLicence(files)) {
            files.addAll(rootLicences);
        }
        return files;
    }

    /** Maven's output in a project that is also a module, unless the manifest lists its files or mentions that folder. */
    private List<String> buildPrefixes(PackageRoot root, Mapping manifest) {
        List<String> prefixes = new ArrayList<>();
        for (Path folder : buildFolders) {
            if (folder.startsWith(root.folder()) && !folder.equals(root.folder())) {
                String prefix = FileNames.relative(root.folder(), folder) + "/";
                boolean wanted = manifest.has("files")
                        || manifest.without("scripts").toString().contains(prefix);
                prefixes.add(wanted ? prefix + Packer.FOLDER + "/" : prefix);
            }
        }
        return prefixes;
    }

    private static boolean isOutput(ShippedFile file, @Nullable Path destination, List<String> builds) {
        for (String prefix : builds) {
            if (file.path().startsWith(prefix)) {
                return true;
            }
        }
        return Staging.isTemporary(FileNames.name(file.source()))
                || (file.path().endsWith(".tgz") && Objects.equals(file.source().getParent(), destination));
    }

    private boolean isRootLicence(String name) {
        boolean licence = isNamed(name, "LICENSE") || isNamed(name, "LICENCE");
        return oldLicenceRules ? licence && name.startsWith("LICEN") : licence || isNamed(name, "COPYING");
    }

    private boolean hasLicence(List<ShippedFile> files) {
        for (ShippedFile file : files) {
            String path = file.path();
            String name = path.substring(path.lastIndexOf('/') + 1);
            String upper = path.toUpperCase(Locale.ROOT);
            if (oldLicenceRules
                    ? upper.contains("LICENSE") || upper.contains("LICENCE")
                    : isNamed(name, "LICENSE") || isNamed(name, "LICENCE") || isNamed(path, "COPYING")) {
                return true;
            }
        }
        return false;
    }

    /** Whether a name is this word, with or without an extension, in any letter case. */
    private static boolean isNamed(String name, String word) {
        return name.regionMatches(true, 0, word, 0, word.length())
                && (name.length() == word.length() || name.charAt(word.length()) == '.');
    }
}
