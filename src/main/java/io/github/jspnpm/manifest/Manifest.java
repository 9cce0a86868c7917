package io.github.jspnpm.manifest;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.error.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a package says about itself. A field of the wrong type reads as missing. */
public final class Manifest {
    private final Mapping document;
    private final String label;

    /** @param label how the manifest is named in an error */
    public Manifest(Mapping document, String label) {
        this.document = document;
        this.label = label;
    }

    public Mapping document() {
        return document;
    }

    public String label() {
        return label;
    }

    /** The same file with other content. */
    public Manifest with(Mapping changed) {
        return new Manifest(changed, label);
    }

    public @Nullable String name() {
        return document.text("name");
    }

    /** The version as it is written, which need not be a valid one. */
    public @Nullable String version() {
        return document.text("version");
    }

    /** As for npm, any value that JavaScript takes for true counts, even the text {@code "false"}. */
    public boolean isPrivate() {
        return document.isTruthy("private");
    }

    /** Specifiers by alias, in the file's order, as a new map. */
    public Map<String, String> dependencies(DependencyField field) {
        return document.mapping(field.key()).textEntries();
    }

    /** Every entry of all four fields. A name that stands in two fields is here twice. */
    public List<Dependency> allDependencies() {
        List<Dependency> all = new ArrayList<>();
        for (DependencyField field : DependencyField.values()) {
            for (Map.Entry<String, String> entry : dependencies(field).entrySet()) {
                all.add(new Dependency(field, entry.getKey(), entry.getValue()));
            }
        }
        return all;
    }

    public Map<String, String> scripts() {
        return document.mapping("scripts").textEntries();
    }

    /** The folder, as it is written, that is published in place of the package's own; else null. */
    public @Nullable String publishDirectory() {
        return document.mapping("publishConfig").text("directory");
    }

    /** The publish directory, unless the manifest wants dependents to get the package's own folder. */
    public @Nullable String linkedDirectory() {
        return "false".equals(document.mapping("publishConfig").text("linkDirectory")) ? null : publishDirectory();
    }

    public boolean isOptionalPeer(String alias) {
        return document.mapping("peerDependenciesMeta").mapping(alias).isTrue("optional");
    }

    /** The place of a nested key, or of the deepest part of its path that exists. */
    public Location location(String... keys) {
        Mapping parent = document;
        int line = 0;
        for (String key : keys) {
            Node value = parent.entries().get(key);
            if (value == null) {
                break;
            }
            line = value.line();
            parent = parent.mapping(key);
        }
        return new Location(label, line);
    }

    public Location location(Dependency dependency) {
        return location(dependency.field().key(), dependency.alias());
    }
}
