package io.github.jspnpm.document;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A JSON, JSON5 or YAML text in which single members can be changed. Everything else stays as the user wrote it:
 * indentation, order, quotes, comments and line ends. Immutable; a path lists the keys from the top down.
 */
public final class EditableDocument {
    private final SourceText source;
    private final String label;
    private final Mapping tree;

    /** @param label the file's name as it is shown in an error; its ending decides the syntax */
    public EditableDocument(String text, String label) {
        this.source = new SourceText(text, Syntax.ofFile(label));
        this.label = label;
        Node node = source.syntax().parse(text, label);
        boolean blank = source.syntax() == Syntax.YAML && node instanceof Scalar scalar && scalar.isNull();
        if (!blank && !(node instanceof Mapping)) {
            throw Problem.of("JSPNPM_CANNOT_EDIT", "The file does not hold keys and values")
                    .at(new Location(label, node.line()))
                    .hint("Make its top level a mapping, such as {}.")
                    .failure();
        }
        this.tree = node instanceof Mapping mapping ? mapping : Mapping.EMPTY;
    }

    public String text() {
        return source.text();
    }

    public Mapping tree() {
        return tree;
    }

    /** Sets a string. Missing keys are added last in their mappings. */
    public EditableDocument set(List<String> path, String value) {
        return put(path, Scalar.of(value), path.size());
    }

    /** As {@link #set}, but below the top level a new key takes its place in a mapping that is sorted. */
    public EditableDocument setSorted(List<String> path, String value) {
        return put(path, Scalar.of(value), 1);
    }

    public EditableDocument setSorted(List<String> path, boolean value) {
        return put(path, Scalar.of(value), 1);
    }

    /** Removes a key, if it is there. Its mapping stays, also when it is now empty. */
    public EditableDocument remove(List<String> path) {
        if (find(path) == null) {
            return this;
        }
        Outline root = outline();
        List<String> above = path.subList(0, path.size() - 1);
        Outline parent = descend(root, above);
        Outline.Member member = parent == null ? null : parent.find(path.get(above.size()));
        if (parent == null || member == null) {
            throw refusal(path);
        }
        // JSON may hold a key twice, and the earlier one would come to light.
        return reread(new MemberWriter(source, root).remove(parent, member), path)
                .remove(path);
    }

    /** Puts a mapping's members in the order of their keys, unless comments or anchors tie them to their places. */
    public EditableDocument sort(List<String> path) {
        Outline root = outline();
        Outline mapping = descend(root, path);
        return mapping == null || mapping.isSorted()
                ? this
                : reread(new MemberWriter(source, root).sort(mapping), path);
    }

    private EditableDocument put(List<String> path, Scalar value, int sortedFrom) {
        if (value.equals(find(path))) {
            return this;
        }
        EditableDocument edited = reread(written(path, value, sortedFrom), path);
        if (!value.equals(edited.find(path))) {
            throw refusal(path);
        }
        return edited;
    }

    private String written(List<String> path, Scalar value, int sortedFrom) {
        Outline parent = outline();
        MemberWriter writer = new MemberWriter(source, parent);
        for (int depth = 0; ; depth++) {
            List<String> rest = path.subList(depth + 1, path.size());
            Outline.Member member = parent.find(path.get(depth));
            Node present = find(path.subList(0, depth + 1));
            if (member == null && (present == null || rest.isEmpty())) {
                int index = depth >= sortedFrom && parent.isSorted()
                        ? parent.sortedIndex(path.get(depth))
                        : parent.members().size();
                return writer.insert(parent, index, path.subList(depth, path.size()), value);
            } else if (member == null) {
                throw refusal(path);
            } else if (rest.isEmpty()) {
                String gap = member.valueStart() == member.end() ? " " : "";
                String written = new Quoting(source, parent.braced(), member).value(value);
                return source.replace(member.valueStart(), member.end(), gap + written);
            } else if ((present instanceof Scalar scalar && scalar.isNull())
                    || (!parent.braced() && Mapping.EMPTY.equals(present))) {
                return writer.replaceWithMapping(parent, member, rest, value);
            } else if (member.mapping() == null) {
                throw refusal(path);
            }
            parent = member.mapping();
        }
    }

    private Outline outline() {
        String text = source.text();
        Outline root = source.syntax() == Syntax.YAML ? YamlOutliner.outline(text) : JsonOutliner.outline(text);
        return root == null ? new Outline(false, text.length(), text.length(), List.of()) : root;
    }

    private static @Nullable Outline descend(Outline root, List<String> path) {
        Outline outline = root;
        for (String key : path) {
            Outline.Member member = outline == null ? null : outline.find(key);
            outline = member == null ? null : member.mapping();
        }
        return outline;
    }

    private @Nullable Node find(List<String> path) {
        Node node = tree;
        for (String key : path) {
            node = node instanceof Mapping mapping ? mapping.entries().get(key) : null;
        }
        return node;
    }

    private EditableDocument reread(String text, List<String> path) {
        try {
            return new EditableDocument(text, label);
        } catch (JspnpmException e) {
            throw refusal(path);
        }
    }

    private JspnpmException refusal(List<String> path) {
        return Problem.of("JSPNPM_CANNOT_EDIT", "Cannot change " + String.join(" > ", path))
                .at(new Location(label, tree.line(path.get(0))))
                .hint("Write it out as plain keys and values, which no YAML alias shares, or make the change by hand.")
                .failure();
    }
}
