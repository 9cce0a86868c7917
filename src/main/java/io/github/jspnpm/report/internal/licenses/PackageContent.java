package io.github.jspnpm.report.internal.licenses;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.store.StoredFile;
import io.github.jspnpm.store.StoredPackage;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the notices need of one package, whether that lies in the store or in a folder.
 *
 * @param paths its files, with slashes; at least those that {@link #licenseFiles} may pick
 */
record PackageContent(Mapping manifest, List<String> paths, Parallel.Mapper<String, byte[]> reader) {
    private static final Pattern LEGAL_FILE = Pattern.compile(
            "(?:[^/]*[-_.])?(?:(?:un)?licen[cs]es?|copying|copyright|notices?|patents)(?:[-_.][^/]*)?"
                    + "|third[-_]?party[^/]*|licen[cs]es?/[^/]+",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern CODE = Pattern.compile(
            ".*\\.(?:[cm]?[jt]sx?|json|map|flow|s?css|less|vue|svelte|ya?ml|sh|py|svg|png|gif|pdf|wasm|node)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern POINTER =
            Pattern.compile("SEE LICEN[CS]E IN +(?:\\./)?(.+)", Pattern.CASE_INSENSITIVE);
    private static final Pattern README = Pattern.compile("readme(?:\\.md|\\.markdown)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern README_SECTION = Pattern.compile(
            "^(?:#+ *licen[cs]e\\b[^\\n]*|licen[cs]e *\\n[-=]+ *)\\n(.*?)(?=^#|\\z)",
            Pattern.CASE_INSENSITIVE | Pattern.MULTILINE | Pattern.DOTALL);

    static PackageContent of(StoredPackage stored) throws IOException {
        return new PackageContent(
                stored.manifest(), stored.files().stream().map(StoredFile::path).toList(), stored::read);
    }

    /** Links are passed over, so that no file from elsewhere gets into the notices. */
    static PackageContent of(Path folder, Workspace workspace) throws IOException {
        Manifest manifest = ManifestFile.readIn(folder, workspace.root());
        List<Path> entries = new ArrayList<>();
        for (Path entry : FileTrees.list(folder)) {
            entries.add(entry);
            entries.addAll(FileTrees.listIfReal(entry));
        }
        List<String> paths = entries.stream()
                .filter(entry -> Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS))
                .map(entry -> FileNames.relative(folder, entry))
                .toList();
        return new PackageContent(manifest == null ? Mapping.EMPTY : manifest.document(), paths, path -> {
            Path file = FileNames.resolve(folder, path);
            return TextFiles.readBytes(file, workspace.label(file));
        });
    }

    /** The texts of its licences and notices, by their files. Without such a file, the readme's section on the licence. */
    Map<String, String> texts() throws IOException {
        Map<String, String> texts = new TreeMap<>();
        for (String path : licenseFiles()) {
            texts.put(path, read(path));
        }
        for (String path : texts.isEmpty() ? paths : List.<String>of()) {
            Matcher section = README_SECTION.matcher(README.matcher(path).matches() ? read(path) : "");
            if (section.find()) {
                texts.put(path, section.group(1));
            }
        }
        texts.values().removeIf(String::isBlank);
        return texts;
    }

    private List<String> licenseFiles() {
        Matcher pointer = POINTER.matcher(Licenses.declaredIn(manifest));
        String named = pointer.matches() ? pointer.group(1) : null;
        return paths.stream()
                .filter(path -> path.equals(named)
                        || (LEGAL_FILE.matcher(path).matches()
                                && !CODE.matcher(path).matches()))
                .toList();
    }

    /** Old licence files spell the copyright sign and their authors' names in Latin-1. */
    private String read(String path) throws IOException {
        byte[] bytes = reader.apply(path);
        String text;
        try {
            text = TextFiles.decode(bytes, path);
        } catch (JspnpmException notUnicode) {
            text = new String(bytes, StandardCharsets.ISO_8859_1);
        }
        return text.replaceAll("\r\n?", "\n").replaceAll("[\\p{Cc}&&[^\n\t]]", " ");
    }
}
