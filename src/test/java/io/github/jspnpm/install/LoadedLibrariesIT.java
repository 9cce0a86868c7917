package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Maven's JVM is always cold, so a build with nothing to do must not pay for loading a library. */
@DisabledOnOs(OS.WINDOWS)
class LoadedLibrariesIT {
    /** Parts of class names that stay when the libraries are relocated. */
    private static final List<String> LIBRARIES =
            List.of(".hc.client5.", "jackson.databind", "semver4j", "commons.compress");

    @Test
    void aBuildWithNothingToDoLoadsNoLibrary(@TempDir Path temporary) throws Exception {
        try (InstallFixture it = new InstallFixture(temporary)) {
            it.project("app", "dependencies: {leaf: '2'}, scripts: {build: 'echo built', test: 'echo tested'}");
            it.files.settings("reportSummary: true").file("pom.xml", """
                            <project><modelVersion>4.0.0</modelVersion>
                            <groupId>example</groupId><artifactId>example</artifactId><version>1</version><packaging>pom</packaging>
                            <build><plugins><plugin>
                            <groupId>io.github.jspnpm</groupId><artifactId>jspnpm-maven-plugin</artifactId><version>%s</version>
                            <extensions>true</extensions>
                            </plugin></plugins></build></project>
                            """.formatted(pluginVersion()));
            Path loaded = temporary.resolve("classes.log");
            String maven =
                    "MAVEN_OPTS='-XX:TieredStopAtLevel=1 -Xlog:class+load:file=%s::filecount=0' '%s/bin/mvn' -B '-Dmaven.repo.local=%s' -Djspnpm.registry=%s '-Djspnpm.storeDir=%s/store' '-Djspnpm.cacheDir=%s/cache' "
                            .formatted(
                                    loaded,
                                    System.getProperty("maven.home"),
                                    System.getProperty("maven.repo.local"),
                                    it.registry.url(),
                                    temporary,
                                    temporary);

            it.shell(maven + "test jspnpm:list jspnpm:publish");
            assertThat(librariesIn(loaded)).isEqualTo(LIBRARIES);
            Files.delete(loaded);

            assertThat(it.shell(maven + "test")).contains("Already up to date", ":validate", ":build", ":test");
            assertThat(librariesIn(loaded)).isEmpty();
        }
    }

    private static List<String> librariesIn(Path classLog) throws IOException {
        return LIBRARIES.stream().filter(Files.readString(classLog)::contains).toList();
    }

    private static String pluginVersion() throws IOException {
        return Files.readString(Path.of("pom.xml")).split("</?version>", 3)[1];
    }
}
