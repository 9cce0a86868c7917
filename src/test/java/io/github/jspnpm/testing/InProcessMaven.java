package io.github.jspnpm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.maven.ImportGoal;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.LifecycleBinding;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.graph.DefaultProjectDependencyGraph;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingResult;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.apache.maven.settings.crypto.SettingsDecryptionResult;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.LocalRepositoryManager;
import org.jspecify.annotations.Nullable;

/**
 * One run of Maven in this JVM, on real POMs and with the real extension and goals. Of Maven's own plugins it plays
 * {@code clean} and {@code resources}, and in place of a jar it notes what the classes folder holds.
 */
public final class InProcessMaven {
    /** Stands in for another plugin. */
    @FunctionalInterface
    public interface Step {
        void run() throws Exception;
    }

    private static final List<String> PHASES = List.of(
            "validate",
            "generate-sources",
            "generate-resources",
            "process-resources",
            "compile",
            "test-compile",
            "test",
            "prepare-package",
            "package",
            "integration-test",
            "verify");
    private static final Map<String, String> DEFAULT_PHASES = Map.of(
            "validate", "validate",
            "install", "generate-resources",
            "build", "process-resources",
            "test", "test",
            "pack", "package");

    private final TestWorkspace files;
    private final MavenExecutionRequest request = new DefaultMavenExecutionRequest();
    private final Map<String, Step> steps = new HashMap<>();
    private final Map<String, Map<String, String>> jars = new ConcurrentHashMap<>();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final Poms poms = new Poms(request.getUserProperties());
    private String pom = "pom.xml";

    /** @param words goals, phases, {@code -Dname=value}, {@code -T2}, {@code -am}, and {@code -pl=}, {@code -rf=} and {@code -f=} with a value */
    public InProcessMaven(TestWorkspace files, String... words) {
        this.files = files;
        request.setBaseDirectory(files.root().toFile()).setStartTime(new Date());
        request.getUserProperties().setProperty("jspnpm.ci", "false");
        for (String word : words) {
            String value = word.substring(word.indexOf('=') + 1);
            if (word.startsWith("-D")) {
                request.getUserProperties().setProperty(word.substring(2, word.indexOf('=')), value);
            } else if (word.startsWith("-T")) {
                request.setDegreeOfConcurrency(Integer.parseInt(word.substring(2)));
            } else if (word.startsWith("-pl=")) {
                request.setSelectedProjects(List.of(value.split(",")));
            } else if (word.startsWith("-rf=")) {
                request.setResumeFrom(value);
            } else if (word.startsWith("-f=")) {
                pom = value;
            } else if (word.equals("-am")) {
                request.setMakeBehavior(MavenExecutionRequest.REACTOR_MAKE_UPSTREAM);
            } else {
                request.getGoals().add(word);
            }
        }
    }

    /** Has something happen in a module at the start of a phase. */
    public InProcessMaven before(String module, String phase, Step step) {
        steps.put(module + " " + phase, step);
        return this;
    }

    /** Throws the first failure. */
    public InProcessMaven run() throws Exception {
        MavenSession session = newSession();
        new LifecycleBinding().afterProjectsRead(session);
        session.setProjectDependencyGraph(
                new DefaultProjectDependencyGraph(session.getAllProjects(), session.getProjects()));
        session.setProjects(session.getProjectDependencyGraph().getSortedProjects());
        Optional.ofNullable(request.getExecutionListener()).ifPresent(listener -> listener.sessionStarted(null));
        // As in Maven, a module whose turn has come runs to its end on one thread.
        ExecutorService threads = Executors.newFixedThreadPool(request.getDegreeOfConcurrency());
        try {
            Map<MavenProject, CompletableFuture<Void>> builds = new LinkedHashMap<>();
            for (MavenProject module : session.getProjects()) {
                List<MavenProject> earlier = session.isParallel()
                        ? session.getProjectDependencyGraph().getUpstreamProjects(module, true)
                        : List.copyOf(builds.keySet());
                builds.put(
                        module,
                        CompletableFuture.allOf(
                                        earlier.stream().map(builds::get).toArray(CompletableFuture[]::new))
                                .thenRunAsync(() -> build(session, module), threads));
            }
            CompletableFuture.allOf(builds.values().toArray(CompletableFuture[]::new))
                    .get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception failure ? failure : e;
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(1, TimeUnit.MINUTES);
            if (!Thread.currentThread().isInterrupted()) {
                Optional.ofNullable(request.getExecutionListener()).ifPresent(listener -> listener.sessionEnded(null));
            }
        }
        return this;
    }

    /** What a module packaged: each file's text by its path. */
    public Map<String, String> jar(String module) {
        return requireNonNull(jars.get(module), module + " was not packaged");
    }

    public String log() {
        return String.join("\n", log);
    }

    /** The log as a user sees it without {@code -X}. */
    public String logWithoutDebug() {
        return log.stream().filter(line -> !line.startsWith("[DEBUG]")).collect(Collectors.joining("\n"));
    }

    public String warnings() {
        return log.stream().filter(line -> line.startsWith("[WARNING]")).collect(Collectors.joining("\n"));
    }

    /** Each file's text by its path in the folder; none when that is missing. */
    public static Map<String, String> contentOf(Path folder) throws IOException {
        Map<String, String> content = new TreeMap<>();
        try (Stream<Path> all = Files.isDirectory(folder) ? Files.walk(folder) : Stream.of()) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                content.put(FileNames.relative(folder, file), Files.readString(file));
            }
        }
        return content;
    }

    /** Each file's text by its path in the package, apart from the manifest. */
    public static Map<String, String> contentOfTarball(Path tarball) throws IOException {
        Map<String, String> content = new TreeMap<>();
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(tarball)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                content.put(entry.getName().substring("package/".length()), new String(tar.readAllBytes(), UTF_8));
            }
        }
        return content;
    }

    @SuppressWarnings("deprecation")
    private MavenSession newSession() throws Exception {
        LocalRepository repository =
                new LocalRepository(files.path("../repository").toFile());
        MavenSession session = new MavenSession(
                stub(PlexusContainer.class, arguments -> component((Class<?>) arguments[0])),
                new DefaultRepositorySystemSession()
                        .setLocalRepositoryManager(stub(LocalRepositoryManager.class, arguments -> repository)),
                request,
                new DefaultMavenExecutionResult());
        session.setParallel(request.getDegreeOfConcurrency() > 1);
        session.setAllProjects(poms.reactor(files.path(pom)));
        DefaultProjectDependencyGraph all = new DefaultProjectDependencyGraph(session.getAllProjects());
        List<MavenProject> selected = new ArrayList<>(all.getSortedProjects());
        if (!request.getSelectedProjects().isEmpty()) {
            selected.removeIf(module -> !request.getSelectedProjects().contains(":" + module.getArtifactId())
                    && !(request.getMakeBehavior() != null
                            && module.getArtifactId().equals("parent")));
        }
        while (request.getResumeFrom() != null
                && !request.getResumeFrom().endsWith(":" + selected.get(0).getArtifactId())) {
            selected.remove(0);
        }
        session.setProjects(selected);
        session.setProjectDependencyGraph(new DefaultProjectDependencyGraph(session.getAllProjects(), selected));
        return session;
    }

    private Object component(Class<?> role) {
        if (role == ProjectBuilder.class) {
            return stub(ProjectBuilder.class, arguments -> {
                MavenProject module = poms.module(((File) arguments[0]).toPath());
                return stub(ProjectBuildingResult.class, none -> module);
            });
        }
        return stub(
                role,
                arguments -> role == SettingsDecrypter.class
                        ? stub(SettingsDecryptionResult.class, none -> List.of())
                        : null);
    }

    private void build(MavenSession session, MavenProject module) {
        try {
            for (String task : request.getGoals()) {
                if (task.equals("clean")) {
                    FileTrees.delete(Path.of(module.getBuild().getDirectory()));
                    steps.getOrDefault(module.getArtifactId() + " clean", () -> {})
                            .run();
                } else if (task.startsWith("jspnpm:")) {
                    execute(session, module, task.substring("jspnpm:".length()), "default-cli", null);
                } else {
                    for (String phase : PHASES.subList(0, PHASES.indexOf(task) + 1)) {
                        runPhase(session, module, phase);
                    }
                }
            }
        } catch (Exception e) {
            throw new CompletionException(e);
        }
    }

    private void runPhase(MavenSession session, MavenProject module, String phase) throws Exception {
        steps.getOrDefault(module.getArtifactId() + " " + phase, () -> {}).run();
        Path classes = Path.of(module.getBuild().getOutputDirectory());
        if (phase.equals("process-resources")) {
            copyResources(module.getBasedir().toPath().resolve("src/main/resources"), classes);
        } else if (phase.equals("package")) {
            jars.put(module.getArtifactId(), contentOf(classes));
        }
        Plugin plugin = module.getPlugin("io.github.jspnpm:jspnpm-maven-plugin");
        for (PluginExecution execution : plugin == null ? List.<PluginExecution>of() : plugin.getExecutions()) {
            for (String goal : execution.getGoals()) {
                if (phase.equals(execution.getPhase() == null ? DEFAULT_PHASES.get(goal) : execution.getPhase())) {
                    execute(session, module, goal, execution.getId(), phase);
                }
            }
        }
    }

    /** Like the resources plugin, it leaves a newer file alone. */
    private static void copyResources(Path folder, Path classes) throws IOException {
        for (String path : contentOf(folder).keySet()) {
            if (classes.resolve(path).toFile().lastModified()
                    < folder.resolve(path).toFile().lastModified()) {
                FileTrees.createParent(classes.resolve(path));
                Files.copy(folder.resolve(path), classes.resolve(path), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private void execute(MavenSession session, MavenProject module, String goal, String id, @Nullable String phase)
            throws Exception {
        MojoDescriptor descriptor = new MojoDescriptor();
        descriptor.setGoal(goal);
        MojoExecution execution = new MojoExecution(
                descriptor, id, phase == null ? MojoExecution.Source.CLI : MojoExecution.Source.LIFECYCLE);
        execution.setLifecyclePhase(phase);
        String name = "io.github.jspnpm.mojo." + Character.toUpperCase(goal.charAt(0)) + goal.substring(1) + "Mojo";
        log.add("--- " + goal + " (" + id + ") @ " + module.getArtifactId());
        if (goal.equals("import")) {
            descriptor.setPluginDescriptor(new PluginDescriptor());
            descriptor.getPluginDescriptor().setVersion("0.1.0");
            ImportGoal.execute(session, execution, new RecordingLog());
            return;
        }
        Invocation.execute(session, module, execution, new RecordingLog(), (Invocation.Goal)
                Class.forName(name).getConstructor().newInstance());
    }

    @FunctionalInterface
    private interface Answer {
        @Nullable
        Object to(Object[] arguments) throws Exception;
    }

    /** Gives one answer to every call. */
    private static <T> T stub(Class<T> type, Answer answer) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> answer.to(arguments)));
    }

    private final class RecordingLog extends SystemStreamLog {
        @Override
        public void info(CharSequence line) {
            log.add("[INFO] " + line);
        }

        @Override
        public void warn(CharSequence line) {
            log.add("[WARNING] " + line);
        }

        @Override
        public void debug(CharSequence line) {
            log.add("[DEBUG] " + line);
        }

        @Override
        public void debug(Throwable failure) {
            log.add("[DEBUG] " + failure);
        }
    }
}
