package io.github.jspnpm.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.registry.TestArchive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** What the steps left in a sandbox, in a form by which two tools can be compared. */
final class Observations {
    private final Sandbox sandbox;

    Observations(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    /** @param kind a word of a case's {@code observe} */
    JsonNode of(String kind) throws IOException {
        return CaseJson.MAPPER.valueToTree(
                switch (kind) {
                    case "lockfiles" -> lockfiles();
                    case "manifests" -> texts(ownFiles("package.json"));
                    case "modules" -> modules();
                    case "tarballs" -> tarballs();
                    case "order" -> trace();
                    case "ran" -> trace().stream().sorted().toList();
                    default -> throw new IllegalArgumentException("There is no observation named " + kind);
                });
    }

    /** The text of each file outside {@code node_modules}, by its path. */
    Map<String, String> ownTexts() throws IOException {
        return texts(ownFiles());
    }

    /** The files of that name outside {@code node_modules}. */
    List<Path> ownFiles(String name) throws IOException {
        return ownFiles().stream().filter(file -> file.endsWith(name)).toList();
    }

    private List<Path> ownFiles() throws IOException {
        return filesIn(sandbox.root(), Set.of("node_modules", ".git"));
    }

    private Map<String, String> texts(List<Path> files) throws IOException {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Path file : files) {
            texts.put(label(file), Files.readString(file));
        }
        return texts;
    }

    private Map<String, List<String>> lockfiles() throws IOException {
        Map<String, List<String>> lockfiles = new LinkedHashMap<>();
        for (Path file : ownFiles("pnpm-lock.yaml")) {
            lockfiles.put(label(file), Files.readAllLines(file));
        }
        return lockfiles;
    }

    private List<String> trace() throws IOException {
        return Files.exists(sandbox.trace()) ? Files.readAllLines(sandbox.trace()) : List.of();
    }

    /** Each entry of each {@code node_modules}: where a link leads, what a package holds, which commands exist. */
    private Map<String, String> modules() throws IOException {
        Map<String, String> found = new LinkedHashMap<>();
        for (Path manifest : ownFiles("package.json")) {
            scan(manifest.resolveSibling("node_modules"), found);
        }
        return found;
    }

    private void scan(Path folder, Map<String, String> found) throws IOException {
        for (Path entry : entriesOf(folder)) {
            String name = FileNames.name(entry);
            if (name.equals(".bin") && !label(entry).contains("/.pnpm/")) {
                entriesOf(entry).forEach(command -> found.put(label(command), "command"));
            } else if (name.equals(".pnpm")) {
                scan(entry.resolve("node_modules"), found);
                for (Path slot : entriesOf(entry)) {
                    scan(slot.resolve("node_modules"), found);
                }
            } else if (name.startsWith(".")) {
                // Each tool keeps its own records in such files.
                continue;
            } else if (Files.isSymbolicLink(entry)) {
                found.put(label(entry), "-> " + label(targetOf(entry)));
            } else if (name.startsWith("@")) {
                scan(entry, found);
            } else if (Files.isDirectory(entry)) {
                found.put(label(entry), digest(entry));
                scan(entry.resolve("node_modules"), found);
            }
        }
    }

    private static Path targetOf(Path link) throws IOException {
        return Files.exists(link)
                ? link.toRealPath()
                : link.resolveSibling(Files.readSymbolicLink(link)).normalize();
    }

    /** Stands for the names and bytes of a package's own files. */
    private static String digest(Path folder) throws IOException {
        List<Path> files = filesIn(folder, Set.of("node_modules"));
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (Path file : files) {
            String bytes = Files.readString(file, ISO_8859_1);
            all.writeBytes((FileNames.relative(folder, file) + "\0").getBytes(UTF_8));
            // The versions of pnpm differ on whether they mend the line end of a shebang.
            all.writeBytes((bytes.startsWith("#!") ? bytes.replace("\r\n", "\n") : bytes).getBytes(ISO_8859_1));
        }
        return files.size() + " files "
                + HexFormat.of().formatHex(TestArchive.digest("SHA-256", all.toByteArray()), 0, 6);
    }

    private Map<String, JsonNode> tarballs() throws IOException {
        Map<String, JsonNode> tarballs = new LinkedHashMap<>();
        for (Path file : entriesOf(sandbox.packed())) {
            if (FileNames.name(file).endsWith(".tgz")) {
                tarballs.put(FileNames.name(file), tarball(file));
            }
        }
        return tarballs;
    }

    /** The names of the files, with a star after each executable one, and the manifest. */
    private static JsonNode tarball(Path file) throws IOException {
        List<String> names = new ArrayList<>();
        JsonNode manifest = CaseJson.MAPPER.nullNode();
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(file)), "UTF-8")) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isDirectory()) {
                    names.add(entry.getName() + ((entry.getMode() & 0111) == 0 ? "" : "*"));
                }
                if (entry.getName().equals("package/package.json")) {
                    manifest = CaseJson.MAPPER.readTree(tar.readAllBytes());
                }
            }
        }
        ObjectNode tarball = CaseJson.MAPPER.createObjectNode();
        names.stream().sorted().forEach(tarball.putArray("files")::add);
        return tarball.set("manifest", manifest);
    }

    private String label(Path path) {
        return path.equals(sandbox.root()) ? "." : FileNames.relative(sandbox.root(), path);
    }

    /** A folder's own files, then those of each folder in it. Links to folders are not followed. */
    private static List<Path> filesIn(Path folder, Set<String> skippedFolders) throws IOException {
        List<Path> files = new ArrayList<>();
        List<Path> deeper = new ArrayList<>();
        for (Path entry : entriesOf(folder)) {
            if (!Files.isDirectory(entry)) {
                files.add(entry);
            } else if (!Files.isSymbolicLink(entry) && !skippedFolders.contains(FileNames.name(entry))) {
                deeper.addAll(filesIn(entry, skippedFolders));
            }
        }
        files.addAll(deeper);
        return files;
    }

    /** Sorted by name; none when there is no such folder. */
    private static List<Path> entriesOf(Path folder) throws IOException {
        try (Stream<Path> entries = Files.isDirectory(folder) ? Files.list(folder) : Stream.of()) {
            return entries.sorted(Comparator.comparing(FileNames::name)).toList();
        }
    }
}
