package io.github.jspnpm.edit.internal.importing;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Npmrc;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmSettingNames;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.EditableDocument;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds settings in the place where the workspace's pnpm reads them. What is set there already stays. */
final class NewSettings {
    static final String NPMRC = ".npmrc";

    private static final Set<String> ALWAYS_IN_WORKSPACE_FILE = Set.of("packages", "catalog", "catalogs");

    private final ImportedFiles files;
    private final ImportReport report;
    private final PnpmDialect dialect;
    private final Manifest root;

    NewSettings(ImportedFiles files, ImportReport report, PnpmDialect dialect, Manifest root) {
        this.files = files;
        this.report = report;
        this.dialect = dialect;
        this.root = root;
    }

    /** A mapping gets the keys that it lacks, and a list the items. */
    void add(String name, Node value, String reason) throws IOException {
        boolean oldPlace = !dialect.has(PnpmTrait.READS_SETTINGS_IN_WORKSPACE_FILE)
                || (dialect.has(PnpmTrait.READS_SETTINGS_IN_OLD_PLACES)
                        && root.document().mapping("pnpm").has(name));
        String file;
        boolean changed;
        if (!oldPlace || ALWAYS_IN_WORKSPACE_FILE.contains(name)) {
            file = Workspace.FILE;
            changed = files.edit(file, document -> inWorkspaceFile(document, name, value));
        } else if (PnpmSettingNames.inManifest(name)) {
            file = root.label();
            changed = files.edit(file, document -> withMissing(document, List.of("pnpm", name), value));
        } else {
            file = NPMRC;
            changed = addToNpmrc(name, value);
        }
        if (changed) {
            report.changed(file, name + ": " + summary(value) + " (" + reason + ")");
        }
    }

    private static String summary(Node value) {
        if (value instanceof Mapping mapping) {
            Map<String, String> texts = mapping.textEntries();
            return mapping.keys().stream()
                    .map(key -> texts.containsKey(key)
                            ? Addresses.redactIfAddress(key) + ": "
                                    + Addresses.redactIfAddress(requireNonNull(texts.get(key)))
                            : key)
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return String.join(", ", texts(value));
    }

    private static List<String> texts(Node value) {
        return value instanceof Sequence list ? list.texts() : List.of(((Scalar) value).text());
    }

    private static EditableDocument inWorkspaceFile(EditableDocument document, String name, Node value) {
        Node present = document.tree().get(name);
        if (present instanceof Sequence list && value instanceof Sequence more) {
            Set<String> items = new LinkedHashSet<>(list.texts());
            return items.addAll(more.texts()) ? appended(document, name, Sequence.ofTexts(items)) : document;
        }
        return present == null ? appended(document, name, value) : withMissing(document, List.of(name), value);
    }

    private static EditableDocument appended(EditableDocument document, String name, Node value) {
        // A lone {} is how some write an empty file.
        String text = document.remove(List.of(name)).text().replaceFirst("(?m)^\\{ *}\\s*", "");
        return new EditableDocument(withLines(text, YamlText.member(name, value, "")), Workspace.FILE);
    }

    private static EditableDocument withMissing(EditableDocument document, List<String> path, Node value) {
        if (value instanceof Mapping mapping) {
            EditableDocument edited = document;
            for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
                edited = withMissing(
                        edited,
                        Stream.concat(path.stream(), Stream.of(entry.getKey())).toList(),
                        entry.getValue());
            }
            return edited;
        }
        Mapping parent = document.tree();
        for (String key : path.subList(0, path.size() - 1)) {
            parent = parent.mapping(key);
        }
        if (parent.has(path.get(path.size() - 1)) || !(value instanceof Scalar scalar)) {
            return document;
        }
        return scalar.type() == Scalar.Type.BOOLEAN
                ? document.setSorted(path, Boolean.parseBoolean(scalar.text()))
                : document.set(path, scalar.text());
    }

    /** Also for the registries' keys, which every pnpm reads there. Returns whether the key was missing. */
    boolean addToNpmrc(String name, Node value) throws IOException {
        String key = name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
        String text = files.text(NPMRC);
        Mapping present = Npmrc.parse(text);
        StringBuilder lines = new StringBuilder();
        for (String item : texts(value)) {
            if (value instanceof Sequence ? !present.texts(key).contains(item) : !present.has(key)) {
                lines.append(key)
                        .append(value instanceof Sequence ? "[]=" : "=")
                        .append(item)
                        .append('\n');
            }
        }
        if (!lines.isEmpty()) {
            files.writeText(NPMRC, withLines(text, lines.toString()));
        }
        return !lines.isEmpty();
    }

    private static String withLines(String text, String lines) {
        String added = (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + lines;
        return text + (text.contains("\r\n") ? added.replace("\n", "\r\n") : added);
    }
}
