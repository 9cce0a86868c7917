package io.github.jspnpm.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditableDocumentTest {
    private static final List<String> B = List.of("deps", "b");

    private static EditableDocument json(String text) {
        return new EditableDocument(text, "package.json");
    }

    private static EditableDocument json5(String text) {
        return new EditableDocument(text, "package.json5");
    }

    private static EditableDocument yaml(String text) {
        return new EditableDocument(text, "package.yaml");
    }

    @Test
    void changesOnlyTheValue() {
        assertThat(json("{ \"files\": [\"a\",{}],\n\t\"deps\" : {\"b\":  1 } }")
                        .set(B, "2")
                        .text())
                .isEqualTo("{ \"files\": [\"a\",{}],\n\t\"deps\" : {\"b\":  \"2\" } }");
        assertThat(yaml("x: 😀\ndeps:\n  b: \"1\" # why\n").set(B, "^2").text())
                .isEqualTo("x: 😀\ndeps:\n  b: \"^2\" # why\n");
    }

    @Test
    void addsWithTheFilesIndentationAndLineEnds() {
        assertThat(json("{\r\n\t\"name\": \"a\"\r\n}").set(B, "1").text())
                .isEqualTo("{\r\n\t\"name\": \"a\",\r\n\t\"deps\": {\r\n\t\t\"b\": \"1\"\r\n\t}\r\n}");
        assertThat(json("{\"name\":\"a\"}").set(B, "1").text()).isEqualTo("{\"name\":\"a\",\"deps\":{\"b\":\"1\"}}");
        assertThat(json("{}\n").set(B, "1").text()).isEqualTo("{\n  \"deps\": {\n    \"b\": \"1\"\n  }\n}\n");
        assertThat(yaml("packages:\n    - a\n# end").set(B, "*").text())
                .isEqualTo("packages:\n    - a\ndeps:\n    b: '*'\n# end");
    }

    @Test
    void keepsCommentsWithTheirMembers() {
        assertThat(json5("{\n  deps: {\n    a: '1', // on a\n    // on c\n    c: '3' // also\n  },\n}\n")
                        .setSorted(B, "2")
                        .setSorted(List.of("deps", "d-e"), "4")
                        .text())
                .isEqualTo("{\n  deps: {\n    a: '1', // on a\n    b: '2',\n    // on c\n    c: '3', // also\n"
                        + "    'd-e': '4'\n  },\n}\n");
    }

    @Test
    void fillsEmptyYaml() {
        assertThat(yaml("# nothing").set(B, "1.0").text()).isEqualTo("# nothing\ndeps:\n  b: '1.0'\n");
        assertThat(yaml("deps: # none\nz: 1\n").set(B, "x").text()).isEqualTo("deps: # none\n  b: x\nz: 1\n");
        assertThat(yaml("deps: {}\n").set(B, "x").text()).isEqualTo("deps:\n  b: x\n");
    }

    @Test
    void removesTheCommaThatIsLeftOver() {
        assertThat(json("{\"deps\": {\n  \"a\": \"1\",\n  \"b\": \"2\"\n}}")
                        .remove(B)
                        .text())
                .isEqualTo("{\"deps\": {\n  \"a\": \"1\"\n}}");
        assertThat(json("{\"deps\": {\"b\": 1, \"b\": 2}}").remove(B).text()).isEqualTo("{\"deps\": {}}");
        assertThat(yaml("deps: { a: x, b: y }").remove(B).text()).isEqualTo("deps: { a: x }");
    }

    @Test
    void sortsUnlessCommentsGiveTheOrderAMeaning() {
        List<String> deps = List.of("deps");
        assertThat(yaml("deps:\n  b: x\n  a: y\n").sort(deps).text()).isEqualTo("deps:\n  a: y\n  b: x\n");
        assertThat(yaml("deps:\n  b: x # first\n  a: y\n").sort(deps).text()).startsWith("deps:\n  b: x # first");
    }

    @Test
    void aliasesFollowTheirAnchor() {
        assertThat(yaml("deps:\n  b: &v ^1\n  c: *v\n").set(B, "^2").text()).isEqualTo("deps:\n  b: &v ^2\n  c: *v\n");
    }

    @Test
    void refusesToChangeWhatAnAliasShares() {
        assertThatThrownBy(() -> yaml("base: &b {a: x}\ndeps: *b\n").set(B, "1"))
                .hasMessageContaining("Cannot change deps > b");
        assertThatThrownBy(() -> yaml("deps:\n  b: &v x\n  c: *v\n").remove(B)).hasMessageContaining("Cannot change");
    }

    @Test
    void aFileKeepsItsEncodingAndCanBeRestored(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("package.json");
        byte[] before = "\uFEFF{\"version\": \"1\"}".getBytes(StandardCharsets.UTF_16LE);
        Files.write(path, before);
        EditableFile file = new EditableFile(path, "package.json");
        file.edit(document -> document.set(List.of("version"), "2"));
        file.save();
        assertThat(Files.readString(path, StandardCharsets.UTF_16LE)).isEqualTo("\uFEFF{\"version\": \"2\"}");
        file.restore();
        assertThat(path).hasBinaryContent(before);
    }

    @Test
    void anySequenceOfEditsReadsBackAsTheSameEditsToAMap() {
        List<String> words =
                List.of("a", "@s/b", "c-d", "1.0", "*", ">=1 <2", "it's", "a: b", "x #y", "true", "{z}", "é\n");
        List<EditableDocument> starts = List.of(
                json("{\"k\":[1]}"),
                json("{\r\n    \"deps\": {},\r\n    \"k\": [1]\r\n}"),
                json("{ \"deps\": null, \"k\": [1] }"),
                json5("// top\n{\n  deps: { // open\n  },\n  k: [1,], /* end */\n}"),
                yaml("k:\n- 1\n\n# end\n"),
                yaml("deps:\r\nk: [1]"),
                yaml("{deps: {}, k: [1]}"));
        Random random = new Random(1);
        for (EditableDocument start : starts) {
            EditableDocument document = start;
            Map<String, String> expected = new HashMap<>();
            for (int i = 0; i < 300; i++) {
                String key = words.get(random.nextInt(i % 100 < 50 ? 2 : words.size()));
                String value = words.get(random.nextInt(words.size()));
                if (random.nextBoolean()) {
                    expected.remove(key);
                    document = document.remove(List.of("deps", key));
                } else {
                    expected.put(key, value);
                    document = document.setSorted(List.of("deps", key), value);
                }
                assertThat(document.tree().mapping("deps")).as(document.text()).isEqualTo(Mapping.ofTexts(expected));
                assertThat(document.tree().texts("k")).containsExactly("1");
            }
        }
    }
}
