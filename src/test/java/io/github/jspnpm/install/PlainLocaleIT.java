package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.pack.Unpacked;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Under {@code LANG=C} the JVM cannot spell accented names, and the plugin must still find, link and pack them. */
class PlainLocaleIT {
    private static final String LIBRARY = "packages/biblioth\u00e8que [2] (old)";

    @Test
    void mavenBuildsAccentedFoldersThroughALinkedCheckout(@TempDir Path temporary) throws Exception {
        try (InstallFixture it = new InstallFixture(temporary.resolve("my work"))) {
            it.project("app", "dependencies: {lib: 'workspace:^', '@s/tool': '1.0.0'}");
            it.files
                    .project(
                            LIBRARY, "{name: 'lib', version: '1.0.0', bin: 'd\u00e9marrer', dependencies: {leaf: '2'}}")
                    .file(LIBRARY + "/d\u00e9marrer", "#!/bin/sh\necho started\n")
                    .file("pom.xml", """
                            <project><modelVersion>4.0.0</modelVersion>
                            <groupId>example</groupId><artifactId>example</artifactId><version>1</version><packaging>pom</packaging>
                            <build><plugins><plugin>
                            <groupId>io.github.jspnpm</groupId><artifactId>jspnpm-maven-plugin</artifactId><version>%s</version>
                            <extensions>true</extensions>
                            </plugin></plugins></build></project>
                            """.formatted(pluginVersion()));
            Files.createSymbolicLink(temporary.resolve("checkout"), it.files.root());
            String maven =
                    "LANG=C LC_ALL=C '%s/bin/mvn' -B -f '%s/checkout/pom.xml' '-Dmaven.repo.local=%s' -Djspnpm.registry=%s '-Djspnpm.storeDir=%s/store' '-Djspnpm.cacheDir=%s/cache' "
                            .formatted(
                                    System.getProperty("maven.home"),
                                    temporary,
                                    System.getProperty("maven.repo.local"),
                                    it.registry.url(),
                                    temporary,
                                    temporary);

            assertThat(it.shell(maven + "package")).doesNotContain("[WARNING]");

            assertThat(it.files.read("pnpm-lock.yaml")).contains(LIBRARY);
            assertThat(it.packageAt("packages/app/node_modules/lib/node_modules/leaf"))
                    .isEqualTo("leaf@2.0.0");
            assertThat(it.shell("packages/app/node_modules/.bin/lib")).isEqualTo("started");
            Unpacked library = Unpacked.of(Files.readAllBytes(it.files.path("target/jspnpm/lib-1.0.0.tgz")));
            assertThat(library.files()).containsKey("d\u00e9marrer*");
            assertThat(it.shell(maven + "generate-resources -Djspnpm.frozenLockfile=true"))
                    .contains("Already up to date");
        }
    }

    private static String pluginVersion() throws IOException {
        return Files.readString(Path.of("pom.xml")).split("</?version>", 3)[1];
    }
}
