package io.github.jspnpm.mojo;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.api.Jspnpm;
import java.util.Map;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.component.MapOrientedComponent;
import org.codehaus.plexus.component.repository.ComponentRequirement;
import org.jspecify.annotations.Nullable;

/** Lists the goals, or with -Djspnpm.topic=TEXT the settings whose name or heading holds the text. */
@Mojo(name = "help", requiresProject = false, aggregator = true, threadSafe = true)
public final class HelpMojo extends AbstractMojo implements MapOrientedComponent {
    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    /** Part of a setting's name or heading, or "all". */
    @Parameter(property = "jspnpm.topic")
    private @Nullable String topic;

    /** For a program that sets the goal up itself. Maven sets the fields. */
    @Override
    public void setComponentConfiguration(Map<?, ?> configuration) {
        plugin = (PluginDescriptor) requireNonNull(configuration.get("plugin"));
        topic = (String) configuration.get("topic");
    }

    @Override
    public void addComponentRequirement(ComponentRequirement requirement, Object component) {
        throw new IllegalStateException("The goal requires no component");
    }

    @Override
    public void execute() {
        if (topic != null) {
            Jspnpm.describeSettings(topic.equals("all") ? "" : topic).forEach(getLog()::info);
            return;
        }
        getLog().info("jspnpm " + plugin.getVersion() + ": " + plugin.getDescription());
        for (MojoDescriptor goal : plugin.getMojos()) {
            getLog().info("");
            getLog().info("jspnpm:" + goal.getGoal()
                    + (goal.getPhase() == null ? "" : " (phase " + goal.getPhase() + ")"));
            getLog().info("    " + requireNonNullElse(goal.getDescription(), "").replaceAll("\\s+", " "));
        }
        getLog().info("");
        getLog().info(
                        "A setting has pnpm's name, as a POM element and as -Djspnpm.NAME. -Djspnpm.topic=all lists them.");
    }
}
