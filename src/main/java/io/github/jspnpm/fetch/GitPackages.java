package io.github.jspnpm.fetch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.packlist.Packlist;
import io.github.jspnpm.packlist.ShippedFile;
import io.github.jspnpm.store.Importer;
import io.github.jspnpm.store.Store;
import io.github.jspnpm.store.StoredPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a commit into a package: its files are built if they need it, and then chosen as {@code pack} would. */
final class GitPackages {
    private static final String BUILT = " built";
    private static final String UNBUILT = " unbuilt";

    private final Settings settings;
    private final Store store;
    private final Importer importer;
    private final @Nullable Preparer preparer;

    GitPackages(Settings settings, Store store, Importer importer, @Nullable Preparer preparer) {
        this.settings = settings;
        this.store = store;
        this.importer = importer;
        this.preparer = preparer;
    }

    /** The lockfile's name for the source. */
    static String id(PackageSource.Git source) {
        String repository = source.repository();
        return (repository.startsWith("git+") || repository.startsWith("git://") ? "" : "git+") + repository + "#"
                + source.commit() + (source.subfolder() == null ? "" : "&path:" + source.subfolder());
    }

    static String id(PackageSource.GitTarball source) {
        return source.url() + (source.subfolder() == null ? "" : "#path:" + source.subfolder());
    }

    /** A package that was stored without its build does not serve an install that may run scripts. */
    @Nullable
    StoredPackage find(String id, String label) throws IOException {
        StoredPackage found = store.find(id, label);
        if (found != null) {
            return found;
        }
        StoredPackage unbuilt = store.find(id + UNBUILT, label);
        StoredPackage any = unbuilt != null ? unbuilt : store.find(id + BUILT, label);
        if (any == null || !builds(nameIn(any.manifest(), label), id)) {
            return unbuilt;
        }
        return unbuilt == null ? any : store.find(id + BUILT, label);
    }

    StoredPackage clone(PackageSource.Git source) throws IOException {
        Path checkout = store.newScratchPath(source.label());
        new Git(settings).checkOut(source.repository(), source.commit(), checkout);
        return keep(checkout, source.subfolder(), id(source), "", source.label());
    }

    StoredPackage extract(PackageSource.GitTarball source, StoredPackage archive) throws IOException {
        Path checkout = store.newScratchPath(source.label());
        importer.copyPackage(archive, checkout);
        return keep(checkout, source.subfolder(), id(source), archive.integrity(), source.label());
    }

    private StoredPackage keep(Path checkout, @Nullable String subfolder, String id, String integrity, String label)
            throws IOException {
        Path folder = packageFolder(checkout, subfolder, label);
        Mapping manifest = manifest(folder, label);
        String variant = "";
        if (needsBuild(manifest, folder)) {
            String name = nameIn(manifest, label);
            variant = builds(name, id) ? BUILT : UNBUILT;
            if (variant.equals(BUILT)) {
                requireNonNull(preparer).prepare(checkout, folder, name, id);
                FileTrees.delete(folder.resolve("node_modules"));
                manifest = manifest(folder, label);
            }
        }
        Map<String, Path> files = new LinkedHashMap<>();
        for (ShippedFile file : settings.dialect().has(PnpmTrait.PACKS_WITH_OLD_FILE_RULES)
                ? Packlist.asPnpm10(folder, manifest)
                : Packlist.of(folder, manifest)) {
            // A link to one of the package's files becomes a copy of it.
            if (file.linkTarget() == null
                    || (Files.isRegularFile(file.source())
                            && file.source().toRealPath().startsWith(folder.toRealPath()))) {
                files.put(file.path(), file.source());
            }
        }
        StoredPackage stored = store.addFiles(id + variant, integrity, files, label);
        FileTrees.delete(checkout);
        return stored;
    }

    private boolean builds(String name, String id) throws IOException {
        return preparer != null && !preparer.skips(name, id);
    }

    private static String nameIn(Mapping manifest, String label) {
        return requireNonNullElse(manifest.text("name"), label);
    }

    private static Path packageFolder(Path checkout, @Nullable String subfolder, String label) throws IOException {
        Path folder = FileNames.resolve(checkout, "./" + requireNonNullElse(subfolder, ""))
                .normalize();
        if (!Files.isDirectory(folder) || !folder.toRealPath().startsWith(checkout.toRealPath())) {
            throw Problem.of("ERR_PNPM_INVALID_PATH", "The repository of " + label + " has no folder " + subfolder)
                    .hint("Correct the path: part of the dependency.")
                    .failure();
        }
        return folder;
    }

    private static Mapping manifest(Path folder, String label) throws IOException {
        Path file = folder.resolve("package.json");
        String name = label + "/package.json";
        return Files.isRegularFile(file, NOFOLLOW_LINKS)
                        && Json.parse(TextFiles.read(file, name), name) instanceof Mapping mapping
                ? mapping
                : Mapping.EMPTY;
    }

    /** Scripts that run on publishing count only when the repository lacks their result. */
    private static boolean needsBuild(Mapping manifest, Path folder) {
        Map<String, String> scripts = manifest.mapping("scripts").textEntries();
        scripts.values().removeIf(String::isEmpty);
        return scripts.containsKey("prepare")
                || (!Collections.disjoint(scripts.keySet(), List.of("prepublish", "prepack", "publish"))
                        && !Files.exists(
                                FileNames.resolve(folder, requireNonNullElse(manifest.text("main"), "index.js"))));
    }
}
