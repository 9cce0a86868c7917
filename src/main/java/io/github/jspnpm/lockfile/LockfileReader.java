package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads lockfile 9.0, as pnpm 9 to 12 write it. */
public final class LockfileReader {
    private static final String START = "---\n";
    private static final String SEPARATOR = "\n---\n";

    private LockfileReader() {}

    /**
     * Reads a file; null when there is none.
     *
     * @param label how the file is named in an error
     */
    public static @Nullable Lockfile read(Path file, String label) throws IOException {
        String text = TextFiles.readIfPresent(file, label);
        return text == null ? null : parse(text, label);
    }

    /** Git's conflict markers are refused; {@link LockfileConflicts} merges them. */
    public static Lockfile parse(String fileText, String label) {
        String text = fileText.replace("\r\n", "\n");
        LockfileConflicts.refuse(text, label);
        List<Node> documents = Yaml.parseAll(text, label);
        if (documents.isEmpty()) {
            return Lockfile.EMPTY;
        }
        Node main = documents.get(documents.size() - 1);
        LockfileEntries entries = new LockfileEntries(label);
        int separator = text.startsWith(START) ? text.indexOf(SEPARATOR, START.length()) : -1;
        if (documents.size() > (separator < 0 ? 1 : 2)) {
            throw entries.broken(main, "it has more YAML documents than pnpm writes");
        }
        String env = separator < 0 ? "" : text.substring(START.length(), separator);
        if (main instanceof Scalar scalar && scalar.isNull()) {
            return Lockfile.EMPTY.withEnvDocument(env);
        }
        Mapping root = entries.mapping(main, "the document");
        if (root.mapping("importers").mapping(Lockfile.ROOT).has("configDependencies")) {
            return Lockfile.EMPTY.withEnvDocument(
                    separator < 0 && text.startsWith(START) ? text.substring(START.length()) : env);
        }
        return read(root, label).withEnvDocument(env);
    }

    /** Reads what {@link LockfileWriter#document} gives. */
    public static Lockfile read(Mapping root, String label) {
        checkVersion(root, label);
        LockfileEntries entries = new LockfileEntries(label);
        return new Lockfile(
                entries.config(root),
                entries.each(root, "importers", entries::importer),
                entries.each(root, "packages", entries::lockedPackage),
                entries.each(root, "snapshots", entries::snapshot),
                "");
    }

    private static void checkVersion(Mapping root, String label) {
        String version = root.text("lockfileVersion");
        if (Lockfile.VERSION.equals(version) || "9".equals(version)) {
            return;
        }
        String found = version == null ? "A lockfile without a lockfileVersion" : "Lockfile version " + version;
        throw Problem.of("ERR_PNPM_LOCKFILE_BREAKING_CHANGE", found + " is not supported; only 9.0 is")
                .at(new Location(label, root.line("lockfileVersion")))
                .hint(
                        version != null && version.matches("[1-8](\\..*)?")
                                ? "Run \"mvn jspnpm:import\", which converts it and keeps the locked versions."
                                : "Remove the lockfile.format setting and convert it with \"pnpm install\", or delete it to resolve afresh.")
                .failure();
    }
}
