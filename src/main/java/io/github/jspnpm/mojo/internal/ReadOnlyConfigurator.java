package io.github.jspnpm.mojo.internal;

import java.util.List;
import org.codehaus.plexus.classworlds.realm.ClassRealm;
import org.codehaus.plexus.component.configurator.BasicComponentConfigurator;
import org.codehaus.plexus.component.configurator.ComponentConfigurationException;
import org.codehaus.plexus.component.configurator.ConfigurationListener;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluator;
import org.codehaus.plexus.configuration.DefaultPlexusConfiguration;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Gives a goal Maven's own objects, and none of its options. The goals read those themselves: Maven would let the POM
 * beat the command line, could not tell a default from a value that was given, and would refuse some of pnpm's forms.
 */
public final class ReadOnlyConfigurator extends BasicComponentConfigurator {
    /** Its name in {@code components.xml}. */
    public static final String NAME = "jspnpm";

    private static final List<String> GIVEN = List.of("session", "project", "mojoExecution");

    @Override
    public void configureComponent(
            Object goal,
            PlexusConfiguration configuration,
            ExpressionEvaluator evaluator,
            ClassRealm realm,
            @Nullable ConfigurationListener listener)
            throws ComponentConfigurationException {
        PlexusConfiguration given = new DefaultPlexusConfiguration("configuration");
        for (String name : GIVEN) {
            given.addChild(name, "${" + name + "}");
        }
        super.configureComponent(goal, given, evaluator, realm, listener);
    }
}
