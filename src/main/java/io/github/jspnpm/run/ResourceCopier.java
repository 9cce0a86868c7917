package io.github.jspnpm.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors output folders into what Maven packages. A file whose content is right is left alone, so that neither the
 * jar plugin nor an IDE sees a change.
 */
public final class ResourceCopier {
    /** Servlet containers, Spring Boot and Quarkus all serve this folder of a jar. */
    private static final String SERVED = "META-INF/resources";

    private static final String HEADER = "jspnpm resources 1";

    private final Workspace workspace;
    private final Path classes;
    private final @Nullable Path webRoot;
    private final Path record;

    /**
     * @param webRoot the folder from which a war is made, or null for any other packaging
     * @param record lists the copies, which tells stale ones from the files of other plugins
     */
    public ResourceCopier(Workspace workspace, Path classes, @Nullable Path webRoot, Path record) {
        this.workspace = workspace;
        this.classes = classes;
        this.webRoot = webRoot;
        this.record = record;
    }

    public void copy(List<Resource> resources, Events events) throws IOException {
        Set<Path> earlier = recorded();
        if (resources.isEmpty() && earlier.isEmpty()) {
            return;
        }
        Map<Path, Path> sources = sourcesByTarget(resources);
        int removed = 0;
        for (Path stale : earlier) {
            Path top = webRoot != null && stale.startsWith(webRoot) ? webRoot : classes;
            if (!sources.containsKey(stale) && stale.startsWith(top) && Files.isRegularFile(stale, NOFOLLOW_LINKS)) {
                EmptyFolders.deleteFile(stale, top);
                removed++;
            }
        }
        // Recorded first, so that a build that is killed leaves no copy unknown.
        if (!earlier.equals(sources.keySet())) {
            record(sources.keySet());
        }
        int copied = 0;
        for (Map.Entry<Path, Path> file : sources.entrySet()) {
            if (!Files.isRegularFile(file.getKey()) || Files.mismatch(file.getKey(), file.getValue()) >= 0) {
                FileTrees.createParent(file.getKey());
                Files.copy(file.getValue(), file.getKey(), StandardCopyOption.REPLACE_EXISTING);
                copied++;
            }
        }
        events.info("Resources: " + copied + " copied, " + removed + " removed, " + (sources.size() - copied)
                + " unchanged");
    }

    private Map<Path, Path> sourcesByTarget(List<Resource> resources) throws IOException {
        Findings findings = new Findings();
        Map<Path, Path> sources = new TreeMap<>();
        for (Resource resource : resources) {
            if (!Files.isDirectory(resource.directory())) {
                findings.error(Problem.of(
                                "JSPNPM_MISSING_RESOURCE",
                                workspace.label(resource.directory()) + " does not exist after the build of "
                                        + resource.project())
                        .at(resource.location())
                        .hint("Set the resource's directory to the folder that the build script writes."));
                continue;
            }
            Path target = targetOf(resource);
            for (Path file : filesIn(resource.directory())) {
                Path other = sources.put(target.resolve(resource.directory().relativize(file)), file);
                if (other != null && Files.mismatch(other, file) >= 0) {
                    findings.error(Problem.of(
                                    "JSPNPM_INVALID_RESOURCE",
                                    workspace.label(other) + " and " + workspace.label(file)
                                            + " would have the same path")
                            .at(resource.location())
                            .hint("Give each resource its own targetPath."));
                }
            }
        }
        findings.failOnErrors();
        return sources;
    }

    private Path targetOf(Resource resource) {
        String path = resource.targetPath();
        if (path == null) {
            // A container does not look into a war's own classes for static files.
            return webRoot == null ? classes.resolve(SERVED) : webRoot;
        }
        return FileNames.resolve(classes, "./" + path).normalize();
    }

    /** An archive holds no links, so each stands for what it leads to. */
    private static List<Path> filesIn(Path top) throws IOException {
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(top, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return files;
    }

    private Set<Path> recorded() throws IOException {
        Set<Path> copies = new HashSet<>();
        if (!Files.exists(record)) {
            return copies;
        }
        String[] lines = new String(Files.readAllBytes(record), UTF_8).split("\n", -1);
        if (lines[0].equals(HEADER)) {
            for (int i = 1; i < lines.length - 1; i++) {
                copies.add(FileNames.resolve(classes, lines[i]).normalize());
            }
        }
        return copies;
    }

    private void record(Set<Path> copies) throws IOException {
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        for (Path copy : copies) {
            text.append(FileNames.relative(classes, copy)).append('\n');
        }
        AtomicFiles.write(record, text.toString());
    }
}
