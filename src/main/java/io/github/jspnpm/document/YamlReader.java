package io.github.jspnpm.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;

/** Builds our tree from SnakeYAML's events, which keeps its YAML 1.1 typing and its size limit out of the way. */
final class YamlReader {
    /** Bounds what aliases may add, since a few lines of them can stand for billions of values. */
    private static final int MAX_ALIASED_VALUES = 100_000;

    private record Anchored(Node node, int values) {}

    private final String label;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final ValueLimit limit;
    private int values;
    private int aliasedValues;

    YamlReader(String label) {
        this.label = label;
        this.limit = new ValueLimit(label);
    }

    List<Node> documents(String text) {
        List<Node> documents = new ArrayList<>();
        try {
            Parser parser = YamlEvents.of(text);
            while (!parser.checkEvent(Event.ID.StreamEnd)) {
                if (parser.getEvent().is(Event.ID.DocumentStart)) {
                    documents.add(node(parser, 0, 0));
                }
            }
        } catch (MarkedYAMLException e) {
            boolean conflict = text.startsWith("<<<<<<<") || text.contains("\n<<<<<<<");
            String cause = conflict ? "it has an unresolved Git merge conflict" : e.getProblem();
            throw Yaml.error(cause, label, e.getProblemMark().getLine() + 1);
        } catch (YAMLException e) {
            throw Yaml.error(String.valueOf(e.getMessage()), label, 0);
        }
        return documents;
    }

    private Node node(Parser parser, int keyLine, int depth) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        int line = keyLine > 0 ? keyLine : event.getStartMark().getLine() + 1;
        if (depth > JsonReader.MAX_DEPTH) {
            throw Yaml.error("it is nested deeper than the limit of " + JsonReader.MAX_DEPTH, label, line);
        }
        if (event instanceof AliasEvent) {
            return alias(event.getAnchor(), line);
        }
        limit.count(line);
        int before = values++;
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = scalar.isPlain() && !"tag:yaml.org,2002:str".equals(scalar.getTag())
                    ? Yaml.plain(YamlEvents.value(scalar), line)
                    : new Scalar(Scalar.Type.STRING, YamlEvents.value(scalar), line);
        } else {
            node = event.is(Event.ID.SequenceStart) ? sequence(parser, line, depth) : mapping(parser, line, depth);
            parser.getEvent();
        }
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(node, values - before));
        }
        return node;
    }

    private Node alias(String name, int line) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw Yaml.error("*" + name + " names no anchor; put a pattern that starts with * in quotes", label, line);
        }
        values += anchored.values();
        aliasedValues += anchored.values();
        if (aliasedValues > MAX_ALIASED_VALUES) {
            throw Yaml.error("aliases expand past the limit of " + MAX_ALIASED_VALUES + " values", label, line);
        }
        return anchored.node();
    }

    private Sequence sequence(Parser parser, int line, int depth) {
        List<Node> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(node(parser, 0, depth + 1));
        }
        return new Sequence(items, line);
    }

    private Mapping mapping(Parser parser, int line, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>(0);
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            boolean merges = parser.peekEvent() instanceof ScalarEvent event
                    && event.isPlain()
                    && event.getValue().equals("<<");
            Node key = node(parser, 0, depth + 1);
            if (merges) {
                merged.add(node(parser, key.line(), depth + 1));
                continue;
            }
            if (!(key instanceof Scalar name)) {
                throw Yaml.error("a key must be text", label, key.line());
            }
            if (entries.put(name.text(), node(parser, key.line(), depth + 1)) != null) {
                throw Yaml.error("the key \"" + name.text() + "\" is there twice", label, key.line());
            }
        }
        for (Node value : merged) {
            for (Node source : value instanceof Sequence several ? several.items() : List.of(value)) {
                if (!(source instanceof Mapping mapping)) {
                    throw Yaml.error("<< merges only mappings", label, value.line());
                }
                mapping.entries().forEach(entries::putIfAbsent);
            }
        }
        return new Mapping(entries, line);
    }
}
