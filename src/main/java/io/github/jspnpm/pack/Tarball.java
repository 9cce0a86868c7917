package io.github.jspnpm.pack;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.pack.internal.FileStem;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * One packed project.
 *
 * @param folder where its files came from: the project's folder or its {@code publishConfig.directory}
 * @param manifest the {@code package.json} inside
 * @param file absent from the disk after a dry run
 * @param paths of its entries, without the top folder
 */
public record Tarball(
        Project project,
        String name,
        String version,
        Path folder,
        Mapping manifest,
        Path file,
        List<String> paths,
        long unpackedSize) {
    /** The name as file names and Maven classifiers have it: {@code acme-ui} for {@code @acme/ui}. */
    public String stem() {
        return FileStem.of(name);
    }

    /** The manifest as a registry keeps it, which is with the readme. */
    public Mapping manifestWithReadme() throws IOException {
        return Readme.embed(manifest, folder);
    }
}
