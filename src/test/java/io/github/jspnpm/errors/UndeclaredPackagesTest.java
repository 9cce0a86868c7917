package io.github.jspnpm.errors;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a script's failure says about a package that is installed, and that its project does not declare. */
class UndeclaredPackagesTest extends ErrorCase {
    private static final String LEAF = "a should declare leaf. Add \"leaf\": \"^1.0.0\" to the dependencies";

    @BeforeEach
    void install() {
        registry.add("middle@1.0.0", "'dependencies':{'leaf':'1','@x/cli':'1','@types/node':'1','@types/x__cli':'1'}");
        registry.add("@x/cli@1.2.0", "'bin':{'tool':'index.js'}");
        registry.add("@types/node@1.0.0");
        registry.add("@types/x__cli@1.0.0");
        project("a", "scripts:{build:'cat said; seq 30; exit 1'},dependencies:{middle:'1',b:'workspace:*'}");
        project("b", "");
        project("c", "");
        files.file("packages/b/index.js", "");
    }

    static Stream<Arguments> messages() {
        String ofB = "b should declare leaf";
        String tool = "-Djspnpm.filter=a -Djspnpm.packages=@x/cli@1.2.0 -Djspnpm.saveDev";
        return Stream.of(
                arguments("Error: Cannot find module 'leaf/sub'\nRequire stack:\n- ROOT/packages/b/index.js", ofB),
                arguments("Error [X]: Cannot find package 'leaf' imported from ROOT/packages/b/index.js", ofB),
                arguments("Error: Cannot find module 'ROOT/packages/a/node_modules/leaf/cli.js'", LEAF),
                arguments("../b/index.js(1,2): error TS2307: Cannot find module 'leaf' or its corresponding type", ofB),
                arguments("\033[90mTS2307: \033[0mCannot find module 'node:fs'.", "a should declare @types/node."),
                arguments("error TS2688: Cannot find type definition file for 'node'.", "declare @types/node."),
                arguments("error TS7016: Could not find a declaration file for module '@x/cli'.", "@types/x__cli"),
                arguments("[vite]: Rollup failed to resolve import \"leaf\" from \"ROOT/packages/b/index.js\".", ofB),
                arguments("\"leaf\" is imported by \"src/a.js\", but could not be resolved", LEAF),
                arguments("Module not found: Error: Can't resolve 'leaf' in 'ROOT/packages/b'", ofB),
                arguments("X [ERROR] Could not resolve \"leaf\"\n\n    ../b/index.js:1:7:", ofB),
                arguments("Error: Can't find stylesheet to import.\n  ,\n1 | @use \"~leaf/scss/all\";", LEAF),
                arguments("sh: 1: tool: not found", tool),
                arguments("bash: line 1: ./node_modules/.bin/tool: No such file or directory", tool),
                arguments("zsh:1: command not found: tool", tool),
                arguments("'tool' is not recognized as an internal or external command,", tool),
                arguments("Cannot find module 'c'", "a should declare c. Add \"c\": \"workspace:*\""),
                arguments(
                        "Cannot find module 'leaf'\nRequire stack:\n- ROOT/packages/a/node_modules/middle/index.js",
                        "-Djspnpm.filter=a -Djspnpm.packages=leaf@1.0.0 -Djspnpm.saveDev"));
    }

    @ParameterizedTest
    @MethodSource("messages")
    void theMessagesOfToolsLeadToTheProjectAndThePackage(String said, String advice) {
        assertThat(failureAfter(said)).contains(advice);
    }

    @Test
    void nothingIsSaidOfWhatNpmWouldNotHaveSupplied() {
        String said = """
                Cannot find module 'laef'
                Cannot find module './leaf'
                Cannot find module '@/leaf'
                Cannot find module 'middle/gone'
                Cannot find module 'b'
                Cannot find module 'a'
                sh: 1: leaf: not found
                """;
        assertThat(failureAfter(said)).contains("exit code 1").doesNotContain("declare");
    }

    @Test
    void aDependencyThatLacksOneGetsAnExtension() {
        files.settings("hoist: false\n");
        registry.add("careless@1.0.0");
        project("c", "dependencies:{careless:'1'}");
        assertThat(failureAfter(
                        "Cannot find package 'leaf' imported from ROOT/packages/c/node_modules/careless/index.js"))
                .contains("packageExtensions: {'careless': {dependencies: {'leaf': '^1.0.0'}}}");
    }

    @Test
    void theAdvisedCommandMendsTheBuild() {
        project(
                "a",
                "scripts:{build:'node -e \"require(`leaf`)\"'},dependencies:{middle:'1'}".replace("`", "\\\\\\\""));
        String failure = requireNonNull(mvn("compile").failure()).getMessage();
        assertThat(failure).contains(LEAF + " in packages/a/package.json");
        String command = failure.lines()
                .filter(line -> line.contains("mvn "))
                .findFirst()
                .orElseThrow();
        assertThat(mvn(command.strip().substring("mvn ".length()).split(" ")).failure())
                .isNull();
        assertThat(mvn("compile").failure()).isNull();
    }

    private String failureAfter(String said) {
        files.file("packages/a/said", said.replace("ROOT", files.root().toString()) + "\n");
        return requireNonNull(mvn("compile").failure()).getMessage();
    }
}
