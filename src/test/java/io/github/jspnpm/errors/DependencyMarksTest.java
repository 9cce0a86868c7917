package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The marks {@code tool} and {@code optional} in {@code dependenciesMeta}. */
class DependencyMarksTest extends ErrorCase {
    private static final String TOOL = "devDependencies:{cli:'1'},dependenciesMeta:{cli:{tool:true}}";

    @BeforeEach
    void publish() {
        registry.add("cli@1.0.0", "'bin':'cli.js','dependencies':{'leaf':'1'}").file("cli.js", "");
        registry.add("foreign@1.0.0", "'os':['aix']");
    }

    @Test
    void aToolGivesOnlyItsCommandAndCanBeUnmarked() {
        project("a", TOOL);
        goal("install").succeeds();
        assertThat(files.path("packages/a/node_modules/.bin/cli")).exists();
        assertThat(files.path("packages/a/node_modules/cli")).doesNotExist();
        assertThat(files.path("node_modules/.pnpm/node_modules/leaf")).doesNotExist();
        assertThat(files.path("node_modules/.pnpm/.tools/cli@1.0.0/node_modules/leaf/package.json"))
                .exists();

        project("a", "devDependencies:{cli:'1'}");
        goal("install").succeeds();
        assertThat(files.path("packages/a/node_modules/cli/cli.js")).exists();
        assertThat(files.path("node_modules/.pnpm/.tools")).isEmptyDirectory();
    }

    @Test
    void aToolSharesAPackageThatAProjectNeedsToo() {
        project("a", TOOL);
        project("b", "dependencies:{leaf:'1'}");
        goal("install").succeeds();
        assertThat(files.path("node_modules/.pnpm/.tools/cli@1.0.0/node_modules/leaf/package.json"))
                .exists();
        assertThat(files.path("node_modules/.pnpm/.tools/leaf@1.0.0")).doesNotExist();
    }

    @Test
    void anOlderPnpmAndTheHoistedLinkerInstallAToolAsUsual() {
        project("a", TOOL);
        goal("install nodeLinker=hoisted").succeeds();
        assertThat(files.path("node_modules/cli/cli.js")).exists();
        pin("11.22.0");
        goal("install").succeeds();
        assertThat(files.path("packages/a/node_modules/cli/cli.js")).exists();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_TOOL_OUTSIDE_DEV_DEPENDENCIES | has it in dependencies | dependencies:{cli:'1'}
            ERR_PNPM_TOOL_IS_LINKED | a link to a folder | devDependencies:{cli:'workspace:b@*'}
            """)
    void whatCannotBeATool(String code, String message, String members) {
        project("b", "");
        project("a", members + ",dependenciesMeta:{cli:{tool:true}}");
        goal("validate").warnsOf(code, message);
        pin("12.30.1");
        goal("validate").failsWith(code, message);
    }

    @Test
    void addMarksATool() throws IOException {
        goal("add filter=a packages=cli saveTool=true").succeeds();
        assertThat(files.read("packages/a/package.json"))
                .containsIgnoringWhitespaces("\"devDependencies\":{\"cli\":\"^1.0.0\"}")
                .containsIgnoringWhitespaces("\"dependenciesMeta\":{\"cli\":{\"tool\":true}}");
        assertThat(files.path("packages/a/node_modules/cli")).doesNotExist();
        goal("install frozenLockfile=true").succeeds();
        goal("add filter=a packages=cli saveTool=true saveProd=true").failsWith("JSPNPM_UNSUPPORTED", "saveProd");
    }

    @Test
    void aMarkedDependencyIsLeftOutOnlyForItsPlatform() {
        project(
                "a",
                "devDependencies:{foreign:'1',cli:'1'},dependenciesMeta:{foreign:{optional:true},cli:{optional:true}}");
        Outcome outcome = goal("install optional=false");
        outcome.succeeds();
        assertThat(outcome.warnings()).isEmpty();
        assertThat(files.path("packages/a/node_modules/foreign")).doesNotExist();
        assertThat(files.path("packages/a/node_modules/cli")).exists();
    }
}
