package io.github.jspnpm.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.registry.LoopbackRegistry;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a pin of pnpm 9 to 11 does where no result can be recorded. The recorded cases are in the group {@code classic}. */
class OlderPinsTest extends ResolveFixture {
    @ParameterizedTest
    @CsvSource({"9.15.9, false", "10.34.9, false", "11.22.0, true"})
    void aLockedOptionalPackageThatTheRegistryLacks(String version, boolean stays) throws IOException {
        lockAllThenLoseTheBinaries(version);

        resolve();

        assertThat(keys()).contains("tool@1.0.0", "lib@1.0.0", "tiny@1.0.0");
        assertThat(keys().containsAll(List.of("mac@1.0.0", "windows@1.0.0"))).isEqualTo(stays);
        assertThat(workspace.events().warnings())
                .hasSize(stays ? 0 : 1)
                .allMatch(line -> line.contains("mac, windows"));
    }

    @Test
    void aRegistryThatCannotBeAskedCostsNoLockedPackage() throws IOException {
        lockAllThenLoseTheBinaries("10.34.9");
        dependsOn("a", "tool: '^1.0.0'");
        workspace.option("offline", true);

        resolve();

        assertThat(keys()).containsOnly("tool@1.0.0", "lib@1.0.0", "mac@1.0.0", "windows@1.0.0");
    }

    @ParameterizedTest
    @CsvSource({"9.15.9, 2.0.1", "10.34.9, 2.0.3", "11.22.0, 2.0.7"})
    void eachHasItsOwnCompatibilityList(String version, String list) throws IOException {
        pin(version);
        publish("lib@1.0.0");
        dependsOn("a", "lib: '1'");
        workspace.withoutOption("ignoreCompatibilityDb");

        resolve();

        assertThat(registry.requestedPaths()).anyMatch(path -> path.endsWith("extensions-" + list + ".tgz"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.34.9", "11.22.0"})
    void aPeerIsPassedUpAVeryLongChain(String version) throws IOException {
        pin(version);
        int length = 1500;
        for (int i = 0; i < length; i++) {
            registry.add("p" + i + "@1.0.0", "'dependencies':{'p" + (i + 1) + "':'1'}");
        }
        registry.add("p" + length + "@1.0.0", "'peerDependencies':{'host':'*'}");
        publish("host@1.0.0");
        dependsOn("a", "p0: '1'");

        resolve();

        assertThat(locked("a", "p0")).isEqualTo("1.0.0(host@1.0.0)");
    }

    @Test
    void loopsWithTooManyPathsAreResolvedAsByPnpm12() throws IOException {
        pin("11.22.0");
        int count = 20;
        for (int i = 0; i < count; i++) {
            String next = "'p" + (i + 1) % count + "':'1'";
            // Every step of the ring also leads back to each earlier one.
            String earlier = IntStream.range(0, i)
                    .mapToObj(back -> ",'p" + back + "':'1'")
                    .collect(Collectors.joining());
            registry.add(
                    "p" + i + "@1.0.0",
                    "'dependencies':{" + (i == count - 1 ? earlier.substring(1) : next + earlier)
                            + "},'peerDependencies':{'host':'*'}");
        }
        publish("host@1.0.0");
        dependsOn("a", "p0: '1', host: '1'");

        resolve();

        assertThat(workspace.events().infos()).anyMatch(line -> line.contains("too many loops"));
        assertThat(keys()).hasSize(count + 1);
        assertThat(lockfile.isClosed()).isTrue();
    }

    private void pin(String version) {
        workspace.project(".", "{name: 'root', packageManager: 'pnpm@" + version + "'}");
    }

    /** Leaves a lockfile, a changed manifest, an empty cache, and a registry that has only a part of what is locked. */
    private void lockAllThenLoseTheBinaries(String version) throws IOException {
        String tool = "'dependencies':{'lib':'1'},'optionalDependencies':{'mac':'1','windows':'1'}";
        pin(version);
        registry.add("tool@1.0.0", tool);
        publish("lib@1.0.0", "mac@1.0.0", "windows@1.0.0");
        dependsOn("a", "tool: '1'");
        resolve();

        registry.close();
        registry = new LoopbackRegistry();
        workspace.option("registry", registry.url());
        registry.add("tool@1.0.0", tool);
        publish("tiny@1.0.0");
        dependsOn("a", "tool: '1', tiny: '1'");
    }
}
