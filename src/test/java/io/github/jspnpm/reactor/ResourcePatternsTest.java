package io.github.jspnpm.reactor;

import static io.github.jspnpm.testing.Pom.configuration;
import static io.github.jspnpm.testing.Pom.element;
import static io.github.jspnpm.testing.Pom.execution;
import static io.github.jspnpm.testing.Pom.executions;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.InProcessMaven;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The includes and excludes of a resource. The expected files are those that Maven's own scanner takes. */
class ResourcePatternsTest extends ReactorCase {
    @BeforeEach
    void writeProject() {
        project(
                "web",
                List.of(),
                "build",
                "mkdir -p dist/js/deep dist/.hid; cd dist; touch a.js A.JS [x].js js/b.js js/deep/c.js .hid/d.js",
                "stamp",
                "cd dist; echo 1 > a.js; echo 1 > js/b.js; echo 1 > js/new.map");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "js/              |             | js/b.js js/deep/c.js",
                "js\\*.js         |             | js/b.js",
                "**.js            |             | [x].js a.js",
                "**/?.js          | js/deep/**  | .hid/d.js a.js js/b.js",
                "[x].js,a.js/**   | {a,b}.js    | [x].js a.js",
                "%regex[js/.*]    | %ant[js/*]  | js/deep/c.js",
                "js/**/b.js       | js          | js/b.js",
                "                 | /**/*.js    | A.JS",
                "a.js/*,js/b.js   |             | js/b.js"
            })
    void patternsFollowMavensRules(String includes, String excludes, String expected) throws Exception {
        ship(entry(list("include", includes) + list("exclude", excludes)));
        assertThat(mvn("package").jar("app").keySet()).containsExactly(expected.split(" "));
    }

    @Test
    void newPatternsRemoveAndBringBackCopiesWithoutABuild() throws Exception {
        ship(entry(""));
        assertThat(mvn("package").jar("app")).hasSize(6);
        ship(entry("<excludes>js/, *.js</excludes>"));
        assertThat(mvn("package").jar("app")).containsOnlyKeys(".hid/d.js", "A.JS");
        ship(entry("<includes/><excludes/>"));
        assertThat(mvn("package").jar("app")).hasSize(6);
        assertThat(ran()).hasSize(1);
    }

    @Test
    void aLaterScriptUpdatesWhatEachEntryTakes() throws Exception {
        single(
                configuration(element("resources", entry(list("include", "a.js")) + entry(list("include", "js/*.js")))),
                executions(execution("stamp", "run", "compile", element("script", "stamp"))));
        assertThat(mvn("package").jar("app")).isEqualTo(Map.of("a.js", "1\n", "js/b.js", "1\n"));
    }

    @Test
    void anExcludedLinkMayLeadAnywhere() throws Exception {
        project("web", List.of(), "build", "mkdir -p dist; cd dist; touch a; ln -s . loop; ln -s none gone");
        ship(entry(list("exclude", "loop/,gone")));
        InProcessMaven build = mvn("package");
        assertThat(build.jar("app")).containsOnlyKeys("a");
        assertThat(build.warnings()).isEmpty();
    }

    @Test
    void mistakesAreNamed() throws Exception {
        ship(entry(list("include", "dist/**")));
        assertThat(mvn("package").warnings()).contains("pom.xml:1", "leave no file of web/dist");
        ship(entry(list("exclude", "%regex[(]")));
        assertThatThrownBy(() -> mvn("package")).hasMessageContaining("%regex[(] is no regular expression");
        ship(entry("<excludes><include>a.js</include></excludes>"));
        assertThatThrownBy(() -> mvn("package")).hasMessageContaining("<exclude>PATTERN</exclude>");
    }

    private void ship(String entries) {
        single(configuration(element("resources", entries)));
    }

    private static String entry(String patterns) {
        return element("resource", "<project>web</project><targetPath>.</targetPath>" + patterns);
    }

    private static String list(String item, String patterns) {
        return patterns == null
                ? ""
                : element(item + "s", element(item, patterns.replaceAll(",(?!b})", "</" + item + "><" + item + ">")));
    }
}
