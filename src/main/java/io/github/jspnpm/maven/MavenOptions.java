package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.KnownSettings;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.maven.internal.Expressions;
import io.github.jspnpm.maven.internal.PluginUse;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.InputLocation;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * Reads options from the command line and the POM. Maven's own binding would let the POM beat the command line, and
 * could not tell a value that was given from a default.
 */
final class MavenOptions {
    private static final String PREFIX = "jspnpm.";

    private final MavenSession session;
    private final Expressions expressions;
    private final Path folder;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private MavenOptions(MavenSession session, MavenProject module, Path folder, @Nullable MojoExecution execution) {
        this.session = session;
        this.expressions = new Expressions(session, module, execution);
        this.folder = folder;
    }

    /**
     * The strongest entry for each name.
     *
     * @param executionId whose configuration counts beside the plugin's
     * @param execution the goal that runs, or null before any does
     */
    static List<Entry> read(
            MavenSession session,
            MavenProject module,
            Path folder,
            String executionId,
            @Nullable MojoExecution execution) {
        MavenOptions options = new MavenOptions(session, module, folder, execution);
        Path current = Build.currentFolder(session);
        options.readProperties(session.getUserProperties(), Origin.COMMAND_LINE, current);
        options.readProperties(session.getSystemProperties(), Origin.COMMAND_LINE, current);
        if (session.isOffline()) {
            options.add(new Entry("offline", Scalar.of(true), Origin.COMMAND_LINE, new Location("mvn -o", 0), current));
        }
        for (Xpp3Dom configuration : PluginUse.configurations(module, executionId)) {
            for (Xpp3Dom element : configuration.getChildren()) {
                options.add(options.entry(element));
            }
        }
        options.readProperties(module.getProperties(), Origin.POM, folder);
        return List.copyOf(options.entries.values());
    }

    /** Each different value that a module's configuration or one of its executions gives for a name. */
    static List<Entry> readAll(MavenSession session, MavenProject module, Path folder, String name) {
        Plugin plugin = module.getPlugin(PluginUse.KEY);
        if (plugin == null) {
            return List.of();
        }
        List<ConfigurationContainer> containers = new ArrayList<>(plugin.getExecutions());
        containers.add(plugin);
        Map<String, Entry> byValue = new LinkedHashMap<>();
        for (ConfigurationContainer container : containers) {
            Xpp3Dom element = container.getConfiguration() instanceof Xpp3Dom dom ? dom.getChild(name) : null;
            Entry entry = element == null ? null : new MavenOptions(session, module, folder, null).entry(element);
            if (entry != null) {
                byValue.putIfAbsent(Json.write(entry.value(), ""), entry);
            }
        }
        return List.copyOf(byValue.values());
    }

    private void readProperties(Properties properties, Origin origin, Path base) {
        for (Object key : properties.keySet()) {
            if (key instanceof String name && name.startsWith(PREFIX)) {
                String option = name.substring(PREFIX.length());
                String value = properties.getProperty(name, "");
                // A POM may have properties of its own with our prefix, such as the plugin's version.
                boolean ours =
                        origin != Origin.POM || (KnownSettings.names().contains(option) && !option.equals("version"));
                if (ours && !value.isEmpty()) {
                    Location location = new Location(origin == Origin.POM ? "the property " + name : "-D" + name, 0);
                    Node evaluated = requireNonNullElse(expressions.evaluate(value), Scalar.of(value));
                    add(new Entry(option, evaluated, origin, location, base));
                }
            }
        }
    }

    private @Nullable Entry entry(Xpp3Dom element) {
        Node value = node(element);
        int line = element.getInputLocation() instanceof InputLocation input ? Math.max(0, input.getLineNumber()) : 0;
        return value == null
                ? null
                : new Entry(element.getName(), value, Origin.POM, new Location(pomName(element), line), folder);
    }

    private void add(@Nullable Entry entry) {
        if (entry != null) {
            entries.putIfAbsent(entry.key(), entry);
        }
    }

    /** Null for a property that is not defined, which Maven also takes for no value. */
    private @Nullable Node node(Xpp3Dom element) {
        if (element.getChildCount() == 0) {
            return expressions.evaluate(requireNonNullElse(element.getValue(), ""));
        }
        List<Node> items = new ArrayList<>();
        Map<String, Node> fields = new LinkedHashMap<>();
        for (Xpp3Dom child : element.getChildren()) {
            Node value = node(child);
            if (value != null) {
                items.add(value);
                fields.put(child.getName(), value);
            }
        }
        return fields.size() < items.size() || isSingular(element.getChild(0).getName(), element.getName())
                ? Sequence.of(items)
                : Mapping.of(fields);
    }

    /** Whether a child is named as an item of its parent: {@code resource} in {@code resources}. */
    private static boolean isSingular(String child, String parent) {
        return parent.equals(child) || parent.equals(child + "s") || child.equals("item");
    }

    private String pomName(Xpp3Dom element) {
        if (element.getInputLocation() instanceof InputLocation input
                && input.getSource() != null
                && input.getSource().getLocation() != null) {
            String file = input.getSource().getLocation().replace(File.separatorChar, '/');
            // One from a repository ends in .pom.
            return file.endsWith(".xml") && new File(file).isAbsolute()
                    ? FileNames.relative(Build.shownFrom(session), Build.real(new File(file).toPath()))
                    : "the POM of " + input.getSource().getModelId();
        }
        return FileNames.relative(Build.shownFrom(session), folder.resolve("pom.xml"));
    }
}
