package io.github.jspnpm.manifest;

import org.jspecify.annotations.Nullable;

/** Where a dependency is to come from, judged by its text alone. */
public sealed interface Specifier {
    /** Never fails: text that fits no form is {@link Other}. */
    static Specifier parse(String alias, String text) {
        return SpecifierParser.parse(alias, text.strip());
    }

    /** The path of a specifier that names something on disk, else null. */
    default @Nullable String localPath() {
        if (this instanceof ProjectPath project) {
            return project.path();
        } else if (this instanceof Link link) {
            return link.path();
        } else if (this instanceof Directory directory) {
            return directory.path();
        }
        return this instanceof Archive archive ? archive.path() : null;
    }

    /**
     * {@code workspace:}, by name.
     *
     * @param range as written, so it may be empty, {@code ^} or {@code ~}
     * @param aliased whether the specifier names the project itself
     */
    record Project(String name, String range, boolean aliased) implements Specifier {}

    /** {@code workspace:../path}, from the folder of the manifest. */
    record ProjectPath(String path) implements Specifier {}

    /** {@code catalog:}, whose short form has the name {@code default}. */
    record Catalog(String name) implements Specifier {}

    /**
     * A version, range or dist-tag, bare or after {@code npm:}.
     *
     * @param aliased whether it was written with {@code npm:}
     */
    record Registry(String name, String range, boolean aliased) implements Specifier {}

    /** {@code link:}, or a bare path to a folder. */
    record Link(String path) implements Specifier {}

    /** {@code file:} with a folder, whose files are copied. */
    record Directory(String path) implements Specifier {}

    /** A tarball on disk, with or without {@code file:}. */
    record Archive(String path) implements Specifier {}

    /** A git repository, a tarball's address, {@code jsr:}, {@code runtime:} or any other protocol. */
    record Other(String text) implements Specifier {}
}
