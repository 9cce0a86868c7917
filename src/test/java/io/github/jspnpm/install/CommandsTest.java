package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class CommandsTest extends InstallCase {
    private static final String BIN = "packages/a/node_modules/.bin";

    @Test
    void aCommandRunsFromAnywhereAndThroughALink() throws Exception {
        it.project("a", "dependencies:{'@s/tool':'1'}").install();

        assertThat(it.shell(BIN + "/tool 'x y' '$z'")).isEqualTo("tool x y $z");
        assertThat(it.shell("ln -s " + BIN + "/tool alias && sh alias 1")).isEqualTo("tool 1");
        assertThat(it.shell("cd .. && mv workspace moved && moved/" + BIN + "/tool 2"))
                .isEqualTo("tool 2");
    }

    @Test
    void readsAllFormsOfBin() throws IOException {
        it.registry.add("map@1.0.0", "'bin':{'x':'./index.js','@s/y':'index.js'}");
        it.registry
                .add("folder@1.0.0", "'directories':{'bin':'b'}")
                .file("b/z", "#!/bin/sh")
                .file("b/.hidden", "");
        it.project("a", "dependencies:{map:'1',folder:'1'}").install();

        assertThat(FileTrees.list(it.files.path(BIN)))
                .extracting(FileNames::name)
                .containsExactly("x", "y", "z");
    }

    @Test
    void thePackageOfThatNameWinsACommandAndADirectOneBeatsAHoistedOne() throws IOException {
        it.registry.add("zed@1.0.0", "'bin':{'cli':'index.js','tool':'index.js'}");
        it.registry.add("cli@1.0.0", "'bin':'index.js'");
        it.files.settings("shamefullyHoist: true\n").project(".", "{dependencies:{'@s/tool':'1'}}");
        it.project("a", "dependencies:{zed:'1',cli:'1'}").install();

        assertThat(it.files.read(BIN + "/cli")).contains("cli@1.0.0");
        assertThat(it.files.read("node_modules/.bin/tool")).contains("@s+tool@1.0.0");
    }

    @Test
    void aProjectsCommandWorksOnceItIsBuiltAndItsSourceIsNotTouched() throws Exception {
        it.project("cli", "bin:{early:'dist/early.sh',late:'dist/late'}")
                .project("a", "dependencies:{cli:'workspace:*'}")
                .install();
        it.files
                .file("packages/cli/dist/early.sh", "echo early")
                .file("packages/cli/dist/late", "#!/usr/bin/env -S sh -e\r\necho late");
        assertThat(it.shell(BIN + "/early")).isEqualTo("early");

        it.install();
        assertThat(it.shell(BIN + "/late")).isEqualTo("late");
        assertThat(Files.isExecutable(it.files.path("packages/cli/dist/late"))).isFalse();
    }

    @Test
    void aPackageFindsTheCommandsOfItsDependencies() throws Exception {
        it.registry.add("user@1.0.0", "'dependencies':{'@s/tool':'1'}");
        it.project("a", "dependencies:{user:'1'}").install();

        assertThat(it.shell("packages/a/node_modules/user/node_modules/.bin/tool"))
                .isEqualTo("tool");
        assertThat(it.has(BIN)).isFalse();
    }

    @Test
    void aPackageFindsItsOwnCommandsWhenItIsBuiltAndThoseThatItBundles() throws Exception {
        it.registry
                .add(
                        "built@1.0.0",
                        "'bin':'index.js','scripts':{'install':'built'},'dependencies':{'in':'1'},'bundledDependencies':['in']")
                .file("node_modules/in/package.json", "{\"name\":\"in\",\"bin\":\"x.sh\"}")
                .file("node_modules/in/x.sh", "echo in");
        it.project("a", "dependencies:{built:'1'}").installWith("ignoreScripts", true);

        assertThat(it.names("packages/a/node_modules/built/node_modules/.bin")).containsExactly("built", "in");
        assertThat(it.shell("packages/a/node_modules/built/node_modules/.bin/in"))
                .isEqualTo("in");
    }

    @Test
    void commandsCanBeLinks() throws Exception {
        it.registry.add("dos@1.0.0", "'bin':'run'").file("run", "#!/bin/sh\r\necho dos\n");
        it.files.settings("preferSymlinkedExecutables: true\n");
        it.project("a", "dependencies:{dos:'1'}").install();

        assertThat(it.files.path(BIN + "/dos")).isSymbolicLink();
        assertThat(it.shell(BIN + "/dos")).isEqualTo("dos");
    }

    @Test
    void namesStayTextAndStayInside() throws Exception {
        String file = "$(touch owned)`touch owned`; x.sh";
        it.registry
                .add(
                        "odd@1.0.0",
                        "'bin':{'ok':'" + file
                                + "','../up':'index.js','..':'index.js','a b':'index.js','out':'../../../../../package.json'}")
                .file(file, "echo fine");
        it.project("a", "dependencies:{odd:'1'}").install();

        assertThat(it.names(BIN)).containsExactly("ok", "out");
        assertThat(it.names("packages/a/node_modules")).containsExactly("odd");
        assertThat(it.shell(BIN + "/ok")).isEqualTo("fine");
        assertThat(it.has("owned")).isFalse();
        assertThat(it.files.read(BIN + "/out")).contains("odd@1.0.0/node_modules/odd/package.json");
        assertThat(Files.isExecutable(it.files.path("package.json"))).isFalse();
    }

    @Test
    void windowsGetsBatchFiles() throws IOException {
        it.registry.add("win@1.0.0", "'bin':'100%.js'").file("100%.js", "#!/usr/bin/env node --stack-size=9\n");
        it.files.platform("win32", "x64", "");
        it.project("a", "dependencies:{win:'1'}").install();

        assertThat(it.names(BIN)).containsExactly("win", "win.cmd");
        assertThat(it.files.read(BIN + "/win.cmd"))
                .endsWith(
                        "\"node\" \"--stack-size=9\" \"%~dp0..\\..\\..\\..\\node_modules\\.pnpm\\win@1.0.0\\node_modules\\win\\100%%.js\" %*\r\n");
    }
}
