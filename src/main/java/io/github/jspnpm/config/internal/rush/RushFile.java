package io.github.jspnpm.config.internal.rush;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One of Rush's files of JSON with comments, or an object in it. A field of the wrong type is an error.
 *
 * @param label the file's path from the repository's root
 */
record RushFile(String label, Mapping fields) {
    /** A file that is not there has no fields. */
    static RushFile read(Path root, String label) throws IOException {
        String text = TextFiles.readIfPresent(root.resolve(label), label);
        Node content = text == null ? Mapping.EMPTY : Json.parseJson5(text, label);
        if (content instanceof Mapping fields) {
            return new RushFile(label, fields);
        }
        throw invalid("The file must hold an object", new Location(label, content.line()));
    }

    Location location(String key) {
        return new Location(label, fields.line(key));
    }

    /** Empty when it is not given. */
    RushFile object(String key) {
        if (fields.has(key) && !(fields.get(key) instanceof Mapping)) {
            throw invalid(key + " must be an object", location(key));
        }
        return new RushFile(label, fields.mapping(key));
    }

    /** Empty when it is not given. */
    List<RushFile> objects(String key) {
        List<RushFile> objects = new ArrayList<>();
        for (Node item : items(key)) {
            if (!(item instanceof Mapping object)) {
                throw invalid(key + " must be a list of objects", new Location(label, item.line()));
            }
            objects.add(new RushFile(label, object));
        }
        return objects;
    }

    /** Empty when it is not given. */
    List<String> texts(String key) {
        for (Node item : items(key)) {
            if (!(item instanceof Scalar)) {
                throw invalid(key + " must be a list of strings", new Location(label, item.line()));
            }
        }
        return fields.texts(key);
    }

    String requiredText(String key) {
        if (fields.get(key) instanceof Scalar text
                && text.type() == Scalar.Type.STRING
                && !text.text().isBlank()) {
            return text.text();
        }
        throw invalid(key + " must be given, as a string", location(key));
    }

    /** False when it is not given. */
    boolean flag(String key) {
        if (fields.has(key) && !(fields.get(key) instanceof Scalar value && value.type() == Scalar.Type.BOOLEAN)) {
            throw invalid(key + " must be true or false", location(key));
        }
        return fields.isTrue(key);
    }

    static JspnpmException invalid(String message, Location where) {
        return Problem.of("JSPNPM_INVALID_RUSH_FILE", message)
                .at(where)
                .hint("Correct the file. Rush refuses it too.")
                .failure();
    }

    private List<Node> items(String key) {
        if (fields.get(key) instanceof Sequence list) {
            return list.items();
        } else if (fields.has(key)) {
            throw invalid(key + " must be a list", location(key));
        }
        return List.of();
    }
}
