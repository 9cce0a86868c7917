package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Filters such as {@code a>leaf}, which install only some of a project's dependencies. */
class DependencySelectorsTest extends ErrorCase {
    private static final List<String> LINKS = List.of("./top", "a/leaf", "a/lint", "a/extra", "b/leaf");

    @BeforeEach
    void declare() {
        List.of("top@1.0.0", "lint@1.0.0", "extra@1.0.0").forEach(registry::add);
        files.project(".", "{name:'root',private:true,dependencies:{top:'1'}}");
        project(
                "a",
                "dependencies:{leaf:'1',b:'workspace:*'},devDependencies:{lint:'1'},optionalDependencies:{extra:'1'}");
        project("b", "dependencies:{leaf:'2'}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .>top        | ./top
            a>lint       | a/lint
            a>l*         | a/leaf a/lint
            a>:prod      | a/leaf
            a>:optional  | a/extra
            a>*:dev,b    | a/lint b/leaf
            a>lint,a     | a/leaf a/lint a/extra
            a...>leaf    | a/leaf b/leaf
            """)
    void installsWhatIsNamedAndTheNextInstallTheRest(String filter, String expected) {
        goal("install lockfileOnly=true").succeeds();
        goal("install filter=" + filter).succeeds();
        assertThat(installed()).containsExactly(expected.split(" "));
        goal("install").succeeds();
        assertThat(installed()).isEqualTo(LINKS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ERR_PNPM_NO_LOCKFILE | lock | install filter=a>lint
            ERR_PNPM_NO_MATCHING_DEPENDENCY | a>lint:prod | install filter=a>lint:prod
            ERR_PNPM_INVALID_DEPENDENCY_SELECTOR | must start with | install filter=!a>lint
            ERR_PNPM_INVALID_DEPENDENCY_SELECTOR | :peer is no group | install filter=a>lint:peer
            ERR_PNPM_INVALID_DEPENDENCY_SELECTOR | nothing follows | install filter=a>
            ERR_PNPM_DEPENDENCY_SELECTOR_UNSUPPORTED | only install | build filter=a>lint
            ERR_PNPM_DEPENDENCY_SELECTOR_UNSUPPORTED | only install | publish filter=a>lint
            """)
    void isRefused(String code, String message, String line) {
        goal(line).failsWith(code, message);
    }

    private List<String> installed() {
        return LINKS.stream()
                .filter(link -> Files.exists(
                        files.path((link.startsWith(".") ? "" : "packages/") + link.replace("/", "/node_modules/"))))
                .toList();
    }
}
