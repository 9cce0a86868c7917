package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A {@code node_modules} as the first release left it is taken over. */
class EarlierReleaseTest extends InstallCase {
    private static final String NATIVE = "node_modules/.pnpm/native@1.0.0/node_modules/native";

    /** That release's state, with a bar for each NUL. The integrity and the time of the package are filled in. */
    private static final String STATE = "jspnpm install state 1\n"
            + "project|.|rdo|true|"
            + "package|" + NATIVE + "|%s|%d|true|"
            + "folder|node_modules|1|native/1\nold/1\n|"
            + "inputs|5f0e1b7c9a3d2e41|run||true|end|";

    @Test
    void itsPackagesAreKeptAndCutOffFromTheStoreBeforePnpmIsToldOfThem() throws IOException {
        String integrity = it.registry
                .add("native@1.0.0", "'scripts':{'postinstall':'false'}")
                .integrity();
        it.files
                .withoutOption("nodeVersion")
                .settings("allowBuilds: {native: false}\n")
                .project(".", "{packageManager:'pnpm@11.22.0',dependencies:{native:'1'}}")
                .project(NATIVE, "{name:'native',version:'1.0.0'}")
                .file("../stored.js", "in the store")
                .file(
                        "node_modules/.pnpm/lock.yaml",
                        "# Installed by jspnpm: 1c2b\nlockfileVersion: '9.0'\nimporters: {}\n");
        Path inStore = it.files.path("../stored.js");
        Path installed = Files.createLink(it.files.path(NATIVE + "/index.js"), inStore);
        Files.createSymbolicLink(
                it.files.path("node_modules/native"), Path.of(".pnpm/native@1.0.0/node_modules/native"));
        Files.createSymbolicLink(it.files.path("node_modules/old"), Path.of("../../old"));
        long stamp = Files.getLastModifiedTime(it.files.path(NATIVE + "/package.json"))
                .toMillis();
        it.files.file(
                "node_modules/.jspnpm/state", STATE.formatted(integrity, stamp).replace('|', '\0'));

        assertThat(it.install()).endsWith("1 package: 0 added, 0 removed");

        assertThat(it.names("node_modules")).containsExactly("native");
        assertThat(installed).hasContent("in the store");
        assertThat(Files.isSameFile(installed, inStore)).isFalse();
        assertThat(it.files.read("node_modules/.pnpm/lock.yaml")).contains("native@1.0.0");
        assertThat(it.install()).isEqualTo("Already up to date");
    }
}
