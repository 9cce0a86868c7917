package io.github.jspnpm.document;

import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Starts SnakeYAML's parser. That one ends an unquoted word in braces at a question mark, where YAML 1.2 goes on and
 * pnpm writes addresses with a query. So it gets a stand-in for each question mark inside a word.
 */
final class YamlEvents {
    /** A code point that Unicode keeps out of all text, for uses such as this. */
    private static final char STAND_IN = '\uFDD0';

    private YamlEvents() {}

    /** Places in the events are those of the text. */
    static Parser of(String text) {
        StringBuilder masked = new StringBuilder(text);
        for (int at = text.indexOf('?', 1); at > 0; at = text.indexOf('?', at + 1)) {
            if (" \t\r\n,[{".indexOf(text.charAt(at - 1)) < 0) {
                masked.setCharAt(at, STAND_IN);
            }
        }
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        return new ParserImpl(new StreamReader(masked.toString()), options);
    }

    static String value(ScalarEvent scalar) {
        return scalar.getValue().replace(STAND_IN, '?');
    }
}
