package io.github.jspnpm.maven.internal.frontend;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.workspace.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;

/** How one module uses frontend-maven-plugin. */
public final class FrontendPlugin {
    private final MavenSession session;
    private final MavenProject module;
    private final List<FrontendDeclaration> declarations;

    public FrontendPlugin(MavenSession session, MavenProject module) {
        this.session = session;
        this.module = module;
        this.declarations = module.getBasedir() == null ? List.of() : FrontendDeclaration.of(module);
    }

    /** The working directories that have a manifest, each with the first tool that runs there. */
    public Map<Path, String> tools() {
        Map<Path, String> tools = new LinkedHashMap<>();
        for (FrontendDeclaration declaration : declarations) {
            for (FrontendExecution execution : declaration.executions()) {
                Path folder = valuesOf(declaration).workingDirectory(execution);
                if (!execution.installsTools() && ManifestFile.find(folder) != null) {
                    tools.putIfAbsent(folder, execution.goal());
                }
            }
        }
        return tools;
    }

    /**
     * Says what to write in the place of each declaration. The POM is not changed.
     *
     * @param workspaces by the working directories that lie in them
     * @param print gets each block with its heading, as one text so that it can be copied from the log
     */
    public void printReplacements(
            Map<Path, Workspace> workspaces, String version, Consumer<String> print, Events events) throws IOException {
        for (FrontendDeclaration declaration : declarations) {
            PluginBlock block = new PluginBlock(
                    declaration,
                    valuesOf(declaration),
                    module.getBasedir().toPath().toRealPath(),
                    workspaces);
            Location where = placeOf(declaration);
            Profile profile = declaration.profile();
            List<String> off = block.goalsToTurnOff();
            print.accept("Replace frontend-maven-plugin at " + where
                    + (profile == null ? "" : ", in the profile " + profile.getId() + ",")
                    + " with:\n" + block.text(version)
                    + (off.isEmpty()
                            ? ""
                            : "\nThe executions with the phase none turn off defaults that the old build did not have:  "
                                    + String.join(", ", off)));
            for (String note : block.notes()) {
                events.warn(Problem.of("JSPNPM_NOT_TRANSLATED", note)
                        .at(where)
                        .hint("If the build needs it, add it to the new block by hand."));
            }
        }
    }

    /** A parent from a repository cannot be edited, so its declaration is replaced in the module. */
    private Location placeOf(FrontendDeclaration declaration) {
        File pom = declaration.pom().getFile();
        Path top = Path.of(session.getExecutionRootDirectory()).toAbsolutePath();
        return new Location(
                FileNames.relative(
                        top, requireNonNullElse(pom, module.getFile()).toPath()),
                pom == null ? 0 : declaration.line());
    }

    private PomValues valuesOf(FrontendDeclaration declaration) {
        return new PomValues(session, module, declaration.profile());
    }
}
