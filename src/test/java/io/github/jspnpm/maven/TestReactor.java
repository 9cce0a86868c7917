package io.github.jspnpm.maven;

import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.graph.DefaultProjectDependencyGraph;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.LocalRepositoryManager;
import org.mockito.Mockito;

/** A Maven session over modules in a temporary folder. Nothing is inherited: each module says what it has. */
final class TestReactor {
    private final TestWorkspace files;
    private final Map<String, MavenProject> modules = new LinkedHashMap<>();
    private final MavenExecutionRequest request = new DefaultMavenExecutionRequest();
    private final List<String> log = new ArrayList<>();
    private MavenSession session;

    TestReactor(TestWorkspace files) {
        this.files = files;
    }

    static String plugin(String content) {
        return "<plugin><groupId>io.github.jspnpm</groupId><artifactId>jspnpm-maven-plugin</artifactId>" + content
                + "</plugin>";
    }

    /** Adds a module named for its folder. The first is the parent of the others. */
    MavenProject module(String folder, String plugins) throws Exception {
        String name = folder.equals(".") ? "top" : folder;
        String xml = "<project><groupId>test</groupId><artifactId>" + name
                + "</artifactId><version>1</version><build><directory>target</directory><plugins>" + plugins
                + "</plugins></build></project>";
        Model model = new MavenXpp3Reader().read(new StringReader(xml));
        MavenProject module = new MavenProject(model);
        files.file(folder + "/pom.xml", xml);
        module.setFile(files.path(folder + "/pom.xml").toFile());
        modules.values().stream().findFirst().ifPresent(parent -> {
            parent.getModules().add(folder);
            module.setParent(parent);
            model.setParent(new Parent());
            model.getParent().setGroupId("test");
            model.getParent().setArtifactId(parent.getArtifactId());
            model.getParent().setVersion("1");
        });
        modules.put(name, module);
        return module;
    }

    Properties commandLine() {
        return request.getUserProperties();
    }

    /** Starts a build of the named modules, as {@code -pl} does; of all when none is named. */
    @SuppressWarnings("deprecation")
    MavenSession start(String... selected) throws Exception {
        LocalRepositoryManager repository = Mockito.mock(LocalRepositoryManager.class);
        Mockito.when(repository.getRepository())
                .thenReturn(new LocalRepository(files.path("../repository").toFile()));
        request.setBaseDirectory(files.root().toFile());
        session = new MavenSession(
                null,
                new DefaultRepositorySystemSession().setLocalRepositoryManager(repository),
                request,
                new DefaultMavenExecutionResult());
        session.setAllProjects(List.copyOf(modules.values()));
        session.setProjects(
                selected.length == 0
                        ? session.getAllProjects()
                        : Stream.of(selected).map(modules::get).toList());
        sort();
        return session;
    }

    /** Sorts the modules as Maven does after its extensions have run, and gives their names. */
    List<String> sort() throws Exception {
        session.setProjectDependencyGraph(new DefaultProjectDependencyGraph(session.getProjects()));
        return session.getProjectDependencyGraph().getSortedProjects().stream()
                .map(MavenProject::getArtifactId)
                .toList();
    }

    /** Runs a goal in each module of the build, and gives its results by module. */
    <T> Map<String, T> run(MojoExecution.Source source, Parallel.Mapper<Invocation, T> goal)
            throws MojoFailureException {
        MojoDescriptor descriptor = new MojoDescriptor();
        descriptor.setGoal("goal");
        Map<String, T> results = new LinkedHashMap<>();
        for (MavenProject module : session.getProjects()) {
            Invocation.execute(
                    session,
                    module,
                    new MojoExecution(descriptor, source == MojoExecution.Source.CLI ? "default-cli" : "id", source),
                    recordingLog(),
                    invocation -> results.put(module.getArtifactId(), goal.apply(invocation)));
        }
        return results;
    }

    /** The warnings so far. */
    String warnings() {
        return String.join("\n", log);
    }

    private Log recordingLog() {
        return new SystemStreamLog() {
            @Override
            public void warn(CharSequence line) {
                log.add(line.toString());
            }

            @Override
            public void debug(Throwable failure) {
                // Only -X shows stack traces.
            }
        };
    }
}
