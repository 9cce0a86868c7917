package io.github.jspnpm.document;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.error.JspnpmException;
import java.util.List;

/** Lets tests of other packages hold the two YAML readers against each other. */
public final class YamlReaders {
    private YamlReaders() {}

    /** Whatever the quick reader takes, the full one must read the same. */
    public static void assertAgree(String text) {
        List<Node> quick = SimpleYamlReader.documents(text, "input");
        if (quick != null) {
            try {
                assertThat(describe(Sequence.of(quick)))
                        .isEqualTo(describe(Sequence.of(new YamlReader("input").documents(text))));
            } catch (JspnpmException e) {
                throw new AssertionError("Only the quick reader takes this", e);
            }
        }
    }

    /** With lines and order, which equality ignores. */
    private static String describe(Node node) {
        StringBuilder text = new StringBuilder("@" + node.line());
        if (node instanceof Mapping mapping) {
            mapping.entries().forEach((key, value) -> text.append(" " + key + "={" + describe(value) + "}"));
        } else if (node instanceof Sequence sequence) {
            sequence.items().forEach(item -> text.append(" [" + describe(item) + "]"));
        } else {
            text.append(Json.write(node, ""));
        }
        return text.toString();
    }
}
