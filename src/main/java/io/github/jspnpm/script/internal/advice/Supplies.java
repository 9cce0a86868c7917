package io.github.jspnpm.script.internal.advice;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that npm would have put at the top of {@code node_modules}: the installed packages, and the projects. */
final class Supplies {
    /** @param version null for a project of the workspace */
    record Supply(String name, @Nullable String version) {}

    private final Collection<Manifest> projects;
    private final Path hoisted;
    private final List<Path> slots;

    /** @param hoisted the {@code node_modules} of the virtual store */
    Supplies(Collection<Manifest> projects, Path hoisted) throws IOException {
        this.projects = projects;
        this.hoisted = hoisted;
        slots = entriesOf(requireNonNull(hoisted.getParent()));
    }

    /** Of several versions the hoisted one, which is nearest to the projects. */
    @Nullable
    Supply ofPackage(String name) {
        if (projects.stream().anyMatch(project -> name.equals(project.name()))) {
            return new Supply(name, null);
        }
        List<Path> folders = new ArrayList<>(List.of(hoisted));
        slots.forEach(slot -> folders.add(slot.resolve("node_modules")));
        for (Path folder : folders) {
            Manifest manifest = manifestIn(folder.resolve(name));
            String version = manifest != null && name.equals(manifest.name()) ? manifest.version() : null;
            if (version != null && Version.parse(version) != null) {
                return new Supply(name, version);
            }
        }
        return null;
    }

    /** Of several packages with the command, the one that is named like it. */
    @Nullable
    Supply ofCommand(String command) throws IOException {
        List<Manifest> manifests = new ArrayList<>(projects);
        for (Path slot : slots) {
            for (Path entry : entriesOf(slot.resolve("node_modules"))) {
                for (Path folder : FileNames.name(entry).startsWith("@") ? entriesOf(entry) : List.of(entry)) {
                    Manifest manifest = Files.isSymbolicLink(folder) ? null : manifestIn(folder);
                    if (manifest != null) {
                        manifests.add(manifest);
                    }
                }
            }
        }
        String found = null;
        for (Manifest manifest : manifests) {
            String name = manifest.name();
            if (name != null
                    && name.equals(Missing.packageIn(name))
                    && has(manifest, name, command)
                    && !command.equals(found)) {
                found = name;
            }
        }
        return found == null ? null : ofPackage(found);
    }

    private static boolean has(Manifest manifest, String name, String command) {
        Mapping document = manifest.document();
        return document.get("bin") instanceof Scalar
                ? name.substring(name.indexOf('/') + 1).equals(command)
                : document.mapping("bin").has(command);
    }

    private static @Nullable Manifest manifestIn(Path folder) {
        Path file = folder.resolve("package.json");
        try {
            return Files.isRegularFile(file) ? ManifestFile.read(file, FileNames.text(file)) : null;
        } catch (IOException | JspnpmException unreadable) {
            return null;
        }
    }

    private static List<Path> entriesOf(Path folder) throws IOException {
        try (Stream<Path> entries = Files.isDirectory(folder) ? Files.list(folder) : Stream.of()) {
            return entries.sorted().toList();
        }
    }
}
