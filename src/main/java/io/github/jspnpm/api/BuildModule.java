package io.github.jspnpm.api;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a build tool knows about one of its modules at one point in the build. The Maven plugin implements it. A program
 * that works on a whole workspace does not need it. The defaults describe a build with this one module.
 */
public interface BuildModule {
    /** Where in the build a call comes. This decides whether what a script writes is part of what the module ships. */
    enum Phase {
        /** Outside any lifecycle. The call acts on the whole workspace, narrowed by {@code filter}. */
        NONE,
        /** Before the module is packaged, and outside the test phases. */
        BEFORE_PACKAGE,
        TESTS,
        PACKAGE_OR_LATER
    }

    /**
     * Where a build puts the folders that the setting {@code resources} names.
     *
     * @param execution tells this build's copies from those of other builds in the same module
     * @param classes the folder from which the jar is made
     * @param webRoot the folder from which a war is made, or null for any other packaging
     * @param statusFolder where the list of the copies is kept
     * @param ownResources gives the module's own resource that is copied to a place in {@code classes}, or null
     */
    record Archive(
            String execution,
            Path classes,
            @Nullable Path webRoot,
            Path statusFolder,
            Function<Path, @Nullable OwnResource> ownResources) {}

    /** A file among the module's own resources. The build tool changes one that is filtered as it copies it. */
    record OwnResource(Path file, boolean filtered) {}

    /** The workspace, under this module's settings. */
    Workspace workspace();

    /** The module's folder, with links resolved. It tells the modules of a build apart. */
    Path folder();

    Phase phase();

    /** What the filters select of the module's own projects. With {@link Phase#NONE}, of the whole workspace. */
    List<Project> projects() throws IOException;

    /** The selected projects of all modules in the build, with all that they depend on. One install serves them all. */
    default List<Project> projectsInBuild() throws IOException {
        return projects();
    }

    /** Whether the module that a project belongs to is part of this build. */
    default boolean isInBuild(Project project) throws IOException {
        return true;
    }

    /** The name of the module that a project belongs to, for the graph. */
    String nameOfModule(Project project) throws IOException;

    /** The version of the module that a project belongs to, in Maven's form. */
    String versionOfModule(Project project) throws IOException;

    /** Where the module's results go. */
    default Path buildFolder() {
        return folder().resolve("target");
    }

    /** The build folder of the nearest module around a project, for its test reports. Null if there is no module. */
    default @Nullable Path buildFolderOf(Project project) throws IOException {
        return Files.isRegularFile(folder().resolve("pom.xml")) ? buildFolder() : null;
    }

    /** The build folders of all modules, with links resolved. They stay out of tarballs. */
    default List<Path> allBuildFolders() throws IOException {
        return List.of(buildFolder());
    }

    /** What the other modules give for {@code resources}, since each entry declares an output of a build script. */
    default List<Entry> resourcesOfAllModules() throws IOException {
        return List.of();
    }

    /** Null when the module is packaged into nothing. */
    default @Nullable Archive archive() {
        return null;
    }

    /** Whether other modules may be built at the same time. */
    default boolean isParallel() {
        return false;
    }

    /** When the build began. All snapshot versions of one build have this time. */
    Instant buildStart();
}
