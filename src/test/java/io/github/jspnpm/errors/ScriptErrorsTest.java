package io.github.jspnpm.errors;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts and commands that cannot be started or that fail, and tasks that are declared wrongly. */
@DisabledOnOs(OS.WINDOWS)
class ScriptErrorsTest extends ErrorCase {
    private static final String BUILD = "scripts:{build:'mkdir -p dist; echo 1 > dist/out'}";

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ERR_PNPM_SCRIPT_NAME_IS_REQUIRED | needs the name of a script | run
            ERR_PNPM_RECURSIVE_RUN_NO_SCRIPT | has a "lint" script | run script=lint
            ERR_PNPM_UNSUPPORTED_SCRIPT_COMMAND_FORMAT | /(/ is no regular expression | run script=/(/
            ERR_PNPM_RESUME_FROM_NOT_FOUND | No selected project is named b | run script=build resumeFrom=b
            ERR_PNPM_RECURSIVE_RUN_FIRST_FAIL | $ exit 3 | run script=build
            ERR_PNPM_EXEC_MISSING_COMMAND | needs a command | exec
            ERR_PNPM_RECURSIVE_EXEC_FIRST_FAIL | command "no-such-tool" not found | exec command=no-such-tool shellMode=false
            JSPNPM_NO_SUCH_SCRIPT | buildScript is "biuld" | build buildScript=biuld
            JSPNPM_SCRIPT_SHELL_NOT_FOUND | names no program: no-such-shell | build scriptShell=no-such-shell
            """)
    void aRunIsRefusedOrFails(String code, String message, String line) {
        project("a", "scripts:{build:'exit 3'}");
        goal(line).failsWith(code, message);
    }

    @Test
    void anInstallScriptThatFails() {
        project("a", "scripts:{postinstall:'exit 3'}");
        goal("install").failsWith("ELIFECYCLE", "the postinstall script", "$ exit 3");
    }

    @Test
    void anOptionalPackageWhoseScriptFails() {
        registry.add("native@1.0.0", "'scripts':{'install':'exit 3'}");
        project("a", "optionalDependencies:{native:'1.0.0'}");
        files.settings("allowBuilds: {native: true}\n");
        goal("install").warnsOf("JSPNPM_OPTIONAL_BUILD_FAILED", "native@1.0.0 could not be built");
    }

    @Test
    void aStoreWhoseFolderCannotBeOnThePath() {
        project("a", BUILD);
        files.settings("storeDir: ../my:store\n");
        goal("build").failsWith("ERR_PNPM_BAD_PATH_DIR", "my:store", "cannot be put on PATH");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            JSPNPM_UNORDERED_TASK | b does not wait for a | tasks: {build: {outputs: [dist]}}
            JSPNPM_OUTPUTS_OVERLAP | overlap in packages/a/dist | tasks: {build: {outputs: [dist], dependsOn: [types]}, types: {outputs: [dist]}}
            JSPNPM_INPUT_TOUCHED | generated.ts changed while it ran | tasks: {build: {dependsOn: [generate]}, generate: {outputs: [types]}}
            JSPNPM_INJECTED_COPY_OUTDATED | b has a copy of a from before | `injectWorkspacePackages: true\ndedupeInjectedDeps: false`
            JSPNPM_INJECTED_COPY_OUTDATED | b has a copy of a from before | `injectWorkspacePackages: true\ndedupeInjectedDeps: false\nnodeLinker: hoisted`
            """)
    void aTaskIsWarnedOf(String code, String message, String yaml) {
        project(
                "a",
                "scripts:{build:'mkdir -p dist; echo 1 > dist/out',types:'mkdir -p dist; echo 1 > dist/types',generate:'echo 2 > generated.ts'}");
        project("b", BUILD + ",dependencies:{a:'workspace:*'}");
        files.file("packages/a/generated.ts", "1").settings(yaml + "\n");
        goal("install build").warnsOf(code, message);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            JSPNPM_TASK_CACHE | The task cache cannot be used | ../cache/tasks
            JSPNPM_TASKS_NOT_LOCKED | will not wait for this one | node_modules/.jspnpm/tasks-v1/turns
            """)
    void aFileIsWhereTheBuildKeepsAFolder(String code, String message, String file) {
        project("a", BUILD);
        files.file(file, "").settings("cacheDir: ../cache\ntasks: {build: {outputs: [dist]}}\n");
        goal("build").warnsOf(code, message);
    }
}
