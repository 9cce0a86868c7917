package io.github.jspnpm.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimpleYamlReaderTest {
    private static final String LOCKFILE = """
            ---
            lockfileVersion: '9.0'

            # a comment
            importers:

              .: {}
              packages/a:   # another
                dependencies:
                  '@scope/b':
                    specifier: ^1.0.0
                    version: 1.0.0(c@2.0.0)

            ---
            packages:
              b@https://host.test/b.tgz#part:
                resolution: {integrity: sha512-a+b/c==, tarball: https://host.test/b.tgz?v=1}
                engines: {node: '>= 10', npm: "7"}
                os: [darwin, '!win32']
                deprecated: it's old, use a#b
                notice: |-
                  Gone \uD83D\uDC4B

                    # see: b
                hint: |
                  really?

                quoted: 'it''s'
                empty:
                list:
                - 1.10
                - -x
                nested:
                  - [a, {b: true}]
            """;

    @Test
    void takesWhatPnpmWrites() {
        for (String text : List.of(LOCKFILE, LOCKFILE.replace("\n", "\r\n"), LOCKFILE.strip(), "", "# nothing")) {
            assertThat(SimpleYamlReader.documents(text, "input")).isNotNull();
            YamlReaders.assertAgree(text);
        }
    }

    @Test
    void bothReadersTakeAQuestionMarkInsideBraces() {
        String line = "a: {url: https://host.test/b?v=1, 'why?': [so?]}\n";
        Node expected = Json.parseJson5("{url: 'https://host.test/b?v=1', 'why?': ['so?']}", "input");

        assertThat(((Mapping) Yaml.parse(line, "input")).get("a")).isEqualTo(expected);
        assertThat(((Mapping) Yaml.parse(line + "b: &anchor 1", "input")).get("a"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: &x 1\nb: *x",
                "a: >\n  text",
                "a: b\n  c",
                "a: [1,\n  2]",
                "a:\n  - b: 1",
                "a: \"\\n\"",
                "a: 1\na: 2",
                "a:\tb",
                "- a"
            })
    void leavesTheRestToTheFullReader(String text) {
        assertThat(SimpleYamlReader.documents(text, "input")).isNull();
    }

    @Property(tries = 5000, seed = "1")
    void neverDisagreesAfterAnEdit(@ForAll @Size(min = 1, max = 3) List<@IntRange(max = 100_000) Integer> edits) {
        String pieces = " \n:-#,[]{}'\"?&*!|>.a1\\%";
        StringBuilder text = new StringBuilder(LOCKFILE);
        for (int edit : edits) {
            Random random = new Random(edit);
            int at = random.nextInt(text.length() - 3);
            text.replace(
                    at,
                    at + random.nextInt(3),
                    String.valueOf(pieces.charAt(random.nextInt(pieces.length())))
                            .repeat(random.nextInt(3)));
        }
        YamlReaders.assertAgree(text.toString());
    }
}
