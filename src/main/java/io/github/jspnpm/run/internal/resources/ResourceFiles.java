package io.github.jspnpm.run.internal.resources;

import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.internal.Staging;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds the files that entries of {@code resources} stand for. */
final class ResourceFiles {
    private ResourceFiles() {}

    /**
     * Each file by the place that its copy has.
     *
     * @throws JspnpmException with every folder that is missing, and every place that two files would have
     */
    static Map<Path, Path> byTarget(
            List<ResourceEntry> entries, ArchiveFolders folders, Workspace workspace, Events events)
            throws IOException {
        Findings findings = new Findings();
        Map<Path, Path> sources = new TreeMap<>();
        for (ResourceEntry entry : entries) {
            if (!Files.isDirectory(entry.directory())) {
                findings.error(Problem.of(
                                "JSPNPM_MISSING_RESOURCE",
                                workspace.label(entry.directory()) + " does not exist after the build of "
                                        + entry.project())
                        .at(entry.location())
                        .hint("Set the resource's directory to the folder that the build script writes."));
                continue;
            }
            Path target = folders.targetOf(entry);
            for (Path file : filesOf(entry, workspace, findings)) {
                Path other = sources.put(target.resolve(entry.directory().relativize(file)), file);
                if (other != null && Files.mismatch(other, file) >= 0) {
                    findings.error(Problem.of(
                                    "JSPNPM_INVALID_RESOURCE",
                                    workspace.label(other) + " and " + workspace.label(file)
                                            + " would have the same path")
                            .at(entry.location())
                            .hint("Give each resource its own targetPath."));
                }
            }
        }
        findings.warnings().forEach(events::warn);
        findings.failOnErrors();
        return sources;
    }

    /** An archive holds no links, so each stands for what it leads to. */
    private static List<Path> filesOf(ResourceEntry entry, Workspace workspace, Findings findings) throws IOException {
        List<Path> files = new ArrayList<>();
        List<Path> leftOut = new ArrayList<>();
        Set<FileVisitOption> following = Set.of(FileVisitOption.FOLLOW_LINKS);
        Files.walkFileTree(entry.directory(), following, Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (!entry.takes(file)) {
                    leftOut.add(file);
                } else if (attributes.isRegularFile() && !Staging.isTemporary(FileNames.name(file))) {
                    files.add(file);
                } else if (attributes.isSymbolicLink()) {
                    findings.warning(linkProblem(file, "leads nowhere, and is left out"));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                if (!(failure instanceof FileSystemLoopException)) {
                    throw failure;
                }
                if (!entry.excludes(file)) {
                    findings.error(linkProblem(file, "leads to a folder above it, which makes a loop"));
                }
                return FileVisitResult.CONTINUE;
            }

            private Problem linkProblem(Path link, String fault) {
                return Problem.of("JSPNPM_INVALID_RESOURCE", "The link " + workspace.label(link) + " " + fault)
                        .at(entry.location())
                        .hint("A jar holds what a link leads to. Have the build script remove or mend the link.");
            }
        });
        if (files.isEmpty() && !leftOut.isEmpty()) {
            findings.warning(Problem.of(
                            "JSPNPM_INVALID_RESOURCE",
                            "The includes and excludes leave no file of " + workspace.label(entry.directory()))
                    .at(entry.location())
                    .hint("A pattern is matched against the whole path in that folder, such as \""
                            + FileNames.relative(entry.directory(), Collections.min(leftOut)) + "\"."));
        }
        return files;
    }
}
