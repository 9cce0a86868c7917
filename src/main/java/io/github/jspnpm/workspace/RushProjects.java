package io.github.jspnpm.workspace;

import io.github.jspnpm.config.internal.rush.RushProject;
import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the manifests of the projects that {@code rush.json} lists. */
final class RushProjects {
    private static final String INVALID = "JSPNPM_INVALID_RUSH_FILE";

    private RushProjects() {}

    /** @param complete whether every listed project has to be there */
    static List<Project> read(Path root, RushRepository rush, boolean complete, Findings findings) throws IOException {
        List<Project> projects = new ArrayList<>();
        for (RushProject listed : rush.projects()) {
            Path folder = FileNames.resolve(root, listed.id());
            String label = listed.id() + "/package.json";
            if (PlainFiles.isFile(folder.resolve("package.json"))) {
                try {
                    Manifest manifest = ManifestFile.read(folder.resolve("package.json"), label);
                    checkName(listed, manifest);
                    projects.add(new Project(listed.id(), folder, manifest));
                } catch (JspnpmException e) {
                    findings.errors(e.problems());
                }
            } else if (complete) {
                findings.error(Problem.of(INVALID, "The project " + listed.name() + " has no " + label)
                        .at(listed.location())
                        .hint("Correct its projectFolder, or remove the entry."));
            }
        }
        return projects;
    }

    private static void checkName(RushProject listed, Manifest manifest) {
        if (!listed.name().equals(manifest.name())) {
            throw Problem.of(
                            INVALID,
                            "packageName is " + listed.name() + ", which is not the name in " + manifest.label())
                    .at(listed.location())
                    .hint("Give both the same name.")
                    .failure();
        }
    }
}
