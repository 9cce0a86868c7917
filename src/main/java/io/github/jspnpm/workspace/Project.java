package io.github.jspnpm.workspace;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Manifest;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A folder of the workspace with a manifest. Projects in the same folder are equal. */
public final class Project {
    /** The id of the project in the workspace's own folder. */
    public static final String ROOT_ID = ".";

    private final String id;
    private final Path directory;
    private final Manifest manifest;

    Project(String id, Path directory, Manifest manifest) {
        this.id = id;
        this.directory = directory;
        this.manifest = manifest;
    }

    /** The folder from the workspace's root, with slashes. It is the project's importer id in a shared lockfile. */
    public String id() {
        return id;
    }

    public Path directory() {
        return directory;
    }

    /** The manifest as it is written. {@link Workspace#effective} has it as an install sees it. */
    public Manifest manifest() {
        return manifest;
    }

    public Path manifestFile() {
        return directory.resolve(manifest.label().substring(manifest.label().lastIndexOf('/') + 1));
    }

    public @Nullable String name() {
        return manifest.name();
    }

    public @Nullable String version() {
        return manifest.version();
    }

    /** Where {@link Manifest#publishDirectory} leads, or null. */
    public @Nullable Path publishDirectory() {
        String written = manifest.publishDirectory();
        return written == null ? null : FileNames.resolve(directory, written).normalize();
    }

    public boolean isRoot() {
        return id.equals(ROOT_ID);
    }

    /** How the project is named to users: by its name, else by its folder. */
    public String label() {
        return requireNonNullElse(name(), id);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Project project && directory.equals(project.directory);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return label();
    }
}
