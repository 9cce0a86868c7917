package io.github.jspnpm.maven.internal.frontend;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** The block of this plugin that does what one declaration of frontend-maven-plugin did, and no more. */
final class PluginBlock {
    /** The options that hold for all executions, by their old names. */
    private static final Map<String, String> GENERAL = Map.of(
            "nodeVersion", "nodeVersion",
            "nodeDownloadRoot", "nodeDownloadRoot",
            "downloadRoot", "nodeDownloadRoot",
            "npmRegistryURL", "registry",
            "pnpmRegistryURL", "registry",
            "serverId", "serverId");

    private static final Set<String> SAME = Set.of("skip", "environmentVariables", "skipTests", "testFailureIgnore");

    /** These are translated elsewhere, or are about tools that are no longer downloaded. */
    private static final Pattern NEEDLESS = Pattern.compile(
            "arguments|workingDirectory|installDirectory|karmaConfPath|\\w+(Version|DownloadRoot|InheritsProxyConfigFromMaven)");

    private final FrontendDeclaration declaration;
    private final PomValues values;
    private final Path module;
    private final Xpp3Dom configuration = new Xpp3Dom("configuration");
    private final Xpp3Dom executions = new Xpp3Dom("executions");
    private final Set<String> goals = new HashSet<>();
    private final Set<Workspace> used = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();

    /** @param workspaces by the working directories that lie in them */
    PluginBlock(FrontendDeclaration declaration, PomValues values, Path module, Map<Path, Workspace> workspaces)
            throws IOException {
        this.declaration = declaration;
        this.values = values;
        this.module = module;
        copyOptions(declaration.configuration(), configuration, notes::add);
        for (FrontendExecution old : declaration.executions()) {
            Consumer<String> note = text -> notes.add("In the execution " + old.id() + ", " + text);
            Path folder = values.workingDirectory(old);
            Workspace workspace = workspaces.get(folder);
            Project project = workspace == null ? null : workspace.projectIn(folder.toRealPath());
            if (old.installsTools()) {
                Xpp3Dom idle = new Xpp3Dom("configuration");
                copyOptions(old.own(), idle, note);
                Stream.of(idle.getChildren())
                        .forEach(option -> note.accept(option.getName() + " is left out: no script got it"));
            } else if (workspace == null || project == null) {
                note.accept("all is left out: its working directory has no package.json");
            } else {
                translate(old, workspace, project, note);
            }
        }
    }

    /** What could not be translated. */
    Set<String> notes() {
        return notes;
    }

    String text(String version) {
        Xpp3Dom plugin = new Xpp3Dom("plugin");
        String[] coordinates = PluginUse.KEY.split(":", -1);
        Xml.add(plugin, "groupId", coordinates[0]);
        Xml.add(plugin, "artifactId", coordinates[1]);
        Xml.add(plugin, "version", version);
        Xpp3Dom all = new Xpp3Dom(executions);
        if (declaration.standsAlone() && !used.isEmpty()) {
            Xml.add(plugin, "extensions", "true");
            for (String goal : goalsToTurnOff()) {
                Xpp3Dom execution = Xml.add(all, "execution", null);
                Xml.add(execution, "id", "default-" + goal);
                Xml.add(execution, "phase", "none");
            }
        }
        Xml.addUnlessEmpty(plugin, configuration);
        Xml.addUnlessEmpty(plugin, all);
        return Xml.print(plugin);
    }

    /** The goals that {@code <extensions>} would bind, and that would do what the old build did not. */
    List<String> goalsToTurnOff() {
        List<Manifest> manifests = used.stream()
                .flatMap(workspace -> workspace.projects().stream())
                .map(Project::manifest)
                .toList();
        // A parent's block serves other modules too.
        boolean inherited = !values.isOfModule(declaration.pom());
        List<String> off = new ArrayList<>();
        for (String goal : List.of("build", "test")) {
            if (!goals.contains(goal)
                    && (inherited
                            || manifests.stream()
                                    .anyMatch(manifest -> manifest.scripts().containsKey(goal)))) {
                off.add(goal);
            }
        }
        if (inherited || manifests.stream().anyMatch(manifest -> !manifest.isPrivate())) {
            off.add("pack");
        }
        return declaration.standsAlone() ? off : List.of();
    }

    private void translate(FrontendExecution old, Workspace workspace, Project project, Consumer<String> note) {
        ExecutionTranslation translation = new ExecutionTranslation(old, values, workspace, project, note);
        String goal = translation.goal();
        if (goal == null) {
            return;
        }
        Xpp3Dom own = translation.configuration();
        copyOptions(old.own(), own, note);
        String way = FileNames.relative(module, workspace.root());
        boolean first = used.isEmpty() && declaration.standsAlone();
        used.add(workspace);
        if (first
                ? !way.isEmpty()
                : !declaration.standsAlone()
                        || !workspace.equals(used.iterator().next())) {
            Xml.add(first ? configuration : own, "workspaceDirectory", way.isEmpty() ? "." : way);
        }
        if (own.getChild(goal + "Script") == null) {
            goals.add(goal);
        }
        Xpp3Dom execution = Xml.add(executions, "execution", null);
        Xml.add(execution, "id", old.id());
        Xml.add(execution, "phase", old.effectivePhase());
        Xml.add(Xml.add(execution, "goals", null), "goal", goal);
        if (!declaration.standsAlone() && own.getChildCount() > 0) {
            // The block outside the profile may have an execution of this id, with other arguments.
            Xpp3Dom variables = own.getChild("environmentVariables");
            if (variables != null) {
                Xpp3Dom.mergeXpp3Dom(variables, old.shared().getChild("environmentVariables"));
            }
            own.setAttribute("combine.self", "override");
        }
        Xml.addUnlessEmpty(execution, own);
    }

    private void copyOptions(Xpp3Dom from, Xpp3Dom to, Consumer<String> note) {
        for (Xpp3Dom option : from.getChildren()) {
            String name = option.getName();
            String general = GENERAL.get(name);
            if (general != null && configuration.getChild(general) == null) {
                Xml.add(
                        configuration,
                        general,
                        requireNonNullElse(option.getValue(), "").strip().replaceFirst("^v(?=\\d)", ""));
            } else if (SAME.contains(name)) {
                to.addChild(new Xpp3Dom(option));
            } else if (general == null && !NEEDLESS.matcher(name).matches()) {
                note.accept(name + " is left out");
            }
        }
    }
}
