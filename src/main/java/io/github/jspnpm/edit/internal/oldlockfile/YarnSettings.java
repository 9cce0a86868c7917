package io.github.jspnpm.edit.internal.oldlockfile;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.manifest.Specifier;
import java.io.IOException;
import java.nio.file.Path;

/** The {@code .yarnrc.yml} of Yarn 2 and later; empty for the other tools. */
public record YarnSettings(Mapping document) {
    public static final String FILE = ".yarnrc.yml";
    public static final YarnSettings NONE = new YarnSettings(Mapping.EMPTY);

    public static YarnSettings read(Path folder) throws IOException {
        String text = TextFiles.readIfPresent(folder.resolve(FILE), FILE);
        return text != null && Yaml.parse(text, FILE) instanceof Mapping document ? new YarnSettings(document) : NONE;
    }

    /** The catalog's entry for a {@code catalog:} specifier; any other specifier as it is. */
    public String throughCatalog(String alias, String specifier) {
        if (Specifier.parse(alias, specifier) instanceof Specifier.Catalog named) {
            Mapping catalog = specifier.equals("catalog:")
                    ? document.mapping("catalog")
                    : document.mapping("catalogs").mapping(named.name());
            return requireNonNullElse(catalog.text(alias), specifier);
        }
        return specifier;
    }
}
