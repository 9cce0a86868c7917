package io.github.jspnpm.config;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One option, by pnpm's camelCase name. A constant of this type in a class that {@link KnownSettings} lists is read
 * from every source, checked, and shown by {@code help} and in the reference.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
    /** How a value is written. */
    enum Kind {
        FLAG,
        NUMBER,
        TEXT,
        OPTIONAL_TEXT,
        CHOICE,
        TEXTS,
        PATH,
        MAPPING,
        TREE
    }

    /** Where a value may be given. */
    enum Reach {
        /** Wherever the pinned pnpm reads it. */
        PNPM,
        /** Ours alone, so {@code pnpm-workspace.yaml} holds it under any pin. */
        OWN,
        /** The command line and the POM. */
        OPTION
    }

    private record Shape(Kind kind, List<String> choices) {}

    private final String name;
    private final Shape shape;
    private final String summary;
    private final NavigableMap<Integer, T> defaults;
    private final Reach reach;
    private final @Nullable String refusal;

    private Setting(
            String name,
            Shape shape,
            String summary,
            NavigableMap<Integer, T> defaults,
            Reach reach,
            @Nullable String refusal) {
        this.name = name;
        this.shape = shape;
        this.summary = summary;
        this.defaults = defaults;
        this.reach = reach;
        this.refusal = refusal;
    }

    private static <T> Setting<T> of(String name, Kind kind, List<String> choices, T fallback, String summary) {
        NavigableMap<Integer, T> defaults = new TreeMap<>();
        defaults.put(Integer.MAX_VALUE, fallback);
        return new Setting<>(name, new Shape(kind, choices), summary, defaults, Reach.PNPM, null);
    }

    static Setting<Boolean> flag(String name, boolean fallback, String summary) {
        return of(name, Kind.FLAG, List.of(), fallback, summary);
    }

    static Setting<Integer> number(String name, int fallback, String summary) {
        return of(name, Kind.NUMBER, List.of(), fallback, summary);
    }

    static Setting<String> text(String name, String fallback, String summary) {
        return of(name, Kind.TEXT, List.of(), fallback, summary);
    }

    static Setting<Optional<String>> optionalText(String name, String summary) {
        return of(name, Kind.OPTIONAL_TEXT, List.of(), Optional.empty(), summary);
    }

    /** One of a few words, of which the first is the default. Any other word is refused. */
    static Setting<String> choice(String name, List<String> choices, String summary) {
        return of(name, Kind.CHOICE, choices, choices.get(0), summary);
    }

    static Setting<List<String>> texts(String name, List<String> fallback, String summary) {
        return of(name, Kind.TEXTS, List.of(), fallback, summary);
    }

    /** An absolute path, resolved from the folder of the source that gave it. */
    static Setting<Optional<Path>> path(String name, String summary) {
        return of(name, Kind.PATH, List.of(), Optional.empty(), summary);
    }

    /** Outside a YAML or JSON file, a mapping is given as YAML text or as nested POM elements. */
    static Setting<Mapping> mapping(String name, String summary) {
        return of(name, Kind.MAPPING, List.of(), Mapping.EMPTY, summary);
    }

    /** A value of several possible shapes, which its reader checks. */
    static Setting<Optional<Node>> tree(String name, String summary) {
        return of(name, Kind.TREE, List.of(), Optional.empty(), summary);
    }

    /** With another default for workspaces that pin a pnpm older than this major. */
    Setting<T> before(int major, T fallback) {
        NavigableMap<Integer, T> changed = new TreeMap<>(defaults);
        changed.put(major, fallback);
        return new Setting<>(name, shape, summary, changed, reach, refusal);
    }

    /** As a setting that pnpm does not have. */
    Setting<T> own() {
        return new Setting<>(name, shape, summary, defaults, Reach.OWN, refusal);
    }

    /** As an option of one invocation, which no file and no variable gives. */
    Setting<T> optionOnly() {
        return new Setting<>(name, shape, summary, defaults, Reach.OPTION, refusal);
    }

    /** As one that is not implemented: every goal fails on a value other than the default. */
    Setting<T> refused(String remedy) {
        return new Setting<>(name, shape, summary, defaults, reach, remedy);
    }

    public String name() {
        return name;
    }

    Kind kind() {
        return shape.kind();
    }

    List<String> choices() {
        return shape.choices();
    }

    String summary() {
        return summary;
    }

    Reach reach() {
        return reach;
    }

    @Nullable
    String refusal() {
        return refusal;
    }

    T fallback(int major) {
        return requireNonNull(defaults.higherEntry(major)).getValue();
    }

    @Override
    public String toString() {
        return name;
    }
}
