package io.github.jspnpm.mojo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.TestWorkspace;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.api.di.Provides;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.LocalRepositoryManager;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.Mockito;

/** The goals as Maven builds them from the descriptor. */
@MojoTest
class MojosTest {
    @Inject
    private MavenSession session;

    @Inject
    private MavenProject project;

    @Inject
    private MojoExecution execution;

    @Inject
    private PlexusContainer container;

    private TestWorkspace files;

    @Provides
    MavenProject realProject() {
        MavenProject module = new MavenProject();
        module.setArtifact(
                new DefaultArtifact("test", "test", "1", null, "jar", "", new DefaultArtifactHandler("jar")));
        return module;
    }

    @BeforeEach
    @SuppressWarnings("deprecation")
    void createWorkspace(@TempDir Path folder) {
        files = new TestWorkspace(folder)
                .project(
                        "packages/a",
                        "{name: 'a', version: '1.0.0', dependencies: {b: 'workspace:^'}, scripts: {test: 'exit 3'}}")
                .project(
                        "packages/b",
                        "{name: 'b', version: '2.0.0', scripts: {build: 'mkdir dist && echo page > dist/index.html'}}");
        project.getBuild().setDirectory(files.path("target").toString());
        project.getBuild().setOutputDirectory(files.path("target/classes").toString());
        project.setFile(files.path("pom.xml").toFile());
        LocalRepositoryManager repository = Mockito.mock(LocalRepositoryManager.class);
        Mockito.when(repository.getRepository())
                .thenReturn(new LocalRepository(folder.resolve("repository").toFile()));
        Mockito.when(session.getRepositorySession())
                .thenReturn(new DefaultRepositorySystemSession().setLocalRepositoryManager(repository));
        Mockito.when(session.getProjects()).thenReturn(List.of(project));
        Mockito.when(session.getRequest()).thenReturn(new DefaultMavenExecutionRequest());
        Mockito.when(session.getContainer()).thenReturn(container);
        Mockito.when(execution.getExecutionId()).thenReturn("default");
    }

    @Test
    @InjectMojo(goal = "validate")
    void validateFailsWithoutAStackTrace(ValidateMojo validate) {
        files.project("packages/b", "{name: 'bb'}");
        assertThatThrownBy(validate::execute)
                .isInstanceOf(MojoFailureException.class)
                .hasMessageContainingAll("packages/a/package.json:5", "ERR_PNPM_WORKSPACE_PKG_NOT_FOUND")
                .hasNoCause();
    }

    @Test
    void installLinksAndCleanRemoves(
            @InjectMojo(goal = "install") InstallMojo install, @InjectMojo(goal = "clean") CleanMojo clean)
            throws Exception {
        install.execute();
        assertThat(files.path("packages/a/node_modules/b").toRealPath()).isEqualTo(files.path("packages/b"));
        clean.execute();
        assertThat(files.path("packages/a/node_modules")).doesNotExist();
        assertThat(files.path("packages/b/package.json")).exists();
    }

    @Test
    @InjectMojo(goal = "prune")
    void pruneTellsWhatItRemoved(PruneMojo prune) throws Exception {
        Log log = Mockito.mock(Log.class);
        prune.setLog(log);
        prune.execute();
        Mockito.verify(log, Mockito.atLeastOnce()).info(Mockito.contains("Removed"));
    }

    @Test
    @InjectMojo(goal = "build")
    void buildPutsResourcesOnTheClassPath(BuildMojo build) throws Exception {
        session.getUserProperties().setProperty("jspnpm.resources", "b");
        build.execute();
        assertThat(files.path("target/classes/META-INF/resources/index.html")).hasContent("page");
    }

    @Test
    @InjectMojo(goal = "test")
    void testFailsUnlessTestsAreSkipped(TestMojo test) throws Exception {
        assertThatThrownBy(test::execute).hasMessageContaining("exit 3");
        session.getUserProperties().setProperty("skipTests", "true");
        assertThatCode(test::execute).doesNotThrowAnyException();
    }

    @Test
    @InjectMojo(goal = "pack")
    void packAttachesItsTarballs(PackMojo pack) throws Exception {
        pack.execute();
        assertThat(project.getAttachedArtifacts())
                .extracting(artifact -> artifact.getClassifier() + " "
                        + files.root().relativize(artifact.getFile().toPath()))
                .containsExactlyInAnyOrder("a target/jspnpm/a-1.0.0.tgz", "b target/jspnpm/b-2.0.0.tgz");
    }
}
