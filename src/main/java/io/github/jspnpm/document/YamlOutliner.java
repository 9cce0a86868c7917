package io.github.jspnpm.document;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;

/** Finds the members of a YAML text that is known to be well-formed. */
final class YamlOutliner {
    private final String text;
    private final Parser parser;
    private final boolean hasSurrogates;
    /** Where the last value ended. A block collection's own end lies past the comments that follow it. */
    private int end;

    private YamlOutliner(String text) {

        this.text = text;
        this.parser = YamlEvents.of(text);
        this.hasSurrogates = text.codePointCount(0, text.length()) != text.length();
    }

    /** Null when the document is not a mapping. */
    static @Nullable Outline outline(String text) {
        YamlOutliner outliner = new YamlOutliner(text);
        outliner.parser.getEvent();
        return outliner.parser.getEvent().is(Event.ID.DocumentStart) ? outliner.value() : null;
    }

    private @Nullable Outline value() {
        Event event = parser.getEvent();
        int from = offset(event.getStartMark());
        end = offset(event.getEndMark());
        if (!(event instanceof CollectionStartEvent collection)) {
            while (end > from && Character.isWhitespace(text.charAt(end - 1))) {
                end--;
            }
            return null;
        }
        int start = collection.isFlow() ? end - 1 : end;
        boolean isMapping = event.is(Event.ID.MappingStart);
        List<Outline.Member> members = new ArrayList<>();
        while (!parser.checkEvent(isMapping ? Event.ID.MappingEnd : Event.ID.SequenceEnd)) {
            if (isMapping) {
                members.add(member());
            } else {
                value();
            }
        }
        Event last = parser.getEvent();
        if (collection.isFlow()) {
            end = offset(last.getEndMark());
        }
        return isMapping ? new Outline(collection.isFlow(), start, end, members) : null;
    }

    private Outline.Member member() {
        Event key = parser.peekEvent();
        value();
        int keyEnd = end;
        Event first = parser.peekEvent();
        int valueStart = offset(first.getStartMark());
        Outline mapping = value();
        if (first instanceof ScalarEvent scalar && scalar.getAnchor() != null && text.charAt(valueStart) == '&') {
            // The anchor stays when the value changes, so that its aliases follow.
            valueStart += 1 + scalar.getAnchor().length();
            while (valueStart < end && Character.isWhitespace(text.charAt(valueStart))) {
                valueStart++;
            }
        }
        String name = key instanceof ScalarEvent scalar ? YamlEvents.value(scalar) : "";
        return new Outline.Member(name, offset(key.getStartMark()), keyEnd, valueStart, end, mapping);
    }

    private int offset(Mark mark) {
        return hasSurrogates ? text.offsetByCodePoints(0, mark.getIndex()) : mark.getIndex();
    }
}
