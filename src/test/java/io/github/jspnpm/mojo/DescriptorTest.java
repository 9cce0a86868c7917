package io.github.jspnpm.mojo;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.KnownSettings;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptorBuilder;
import org.junit.jupiter.api.Test;

/** What {@code help:describe} and an IDE show. */
class DescriptorTest {
    private final PluginDescriptor plugin;

    DescriptorTest() throws Exception {
        try (Reader text = Files.newBufferedReader(Path.of("target/classes/META-INF/maven/plugin.xml"))) {
            plugin = new PluginDescriptorBuilder().build(text);
        }
    }

    @Test
    void eachGoalHasItsOwnOptions() {
        Parameter linker = plugin.getMojo("install").getParameterMap().get("nodeLinker");

        assertThat(linker.getDefaultValue()).isEqualTo("isolated");
        assertThat(linker.getExpression()).isEqualTo("${jspnpm.nodeLinker}");
        assertThat(linker.getDescription()).contains("hoisted");
        assertThat(plugin.getMojo("install").getParameterMap())
                .containsKey("frozenLockfile")
                .doesNotContainKey("sbomAuthors");
        assertThat(plugin.getMojo("test").getParameterMap().get("skipTests").getType())
                .isEqualTo("boolean");
    }

    @Test
    void everySettingIsKnownToMavenAndLeftToTheGoal() {
        Set<String> declared = new HashSet<>();
        for (MojoDescriptor goal : plugin.getMojos()) {
            declared.addAll(goal.getParameterMap().keySet());
            assertThat(goal.getComponentConfigurator()).isEqualTo(goal.getGoal().equals("help") ? null : "jspnpm");
        }

        assertThat(declared).containsAll(KnownSettings.names());
    }
}
