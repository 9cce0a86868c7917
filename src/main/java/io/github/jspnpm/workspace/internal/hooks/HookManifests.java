package io.github.jspnpm.workspace.internal.hooks;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.manifest.DependencyField;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A manifest on its way to {@code readPackage} and back. */
final class HookManifests {
    private HookManifests() {}

    /** A hook may count on all four fields of dependencies being there. */
    static Mapping withAllFields(Mapping manifest) {
        Mapping complete = manifest;
        for (DependencyField field : DependencyField.values()) {
            if (!(manifest.get(field.key()) instanceof Mapping)) {
                complete = complete.with(field.key(), Mapping.EMPTY);
            }
        }
        return complete;
    }

    /** What the hook did wrong, or null. What was wrong before is not its fault. */
    static @Nullable String mistake(Mapping given, Mapping returned) {
        for (DependencyField field : DependencyField.values()) {
            String key = field.key();
            if (returned.has(key) && !(returned.get(key) instanceof Mapping)) {
                return "made " + key + " something other than an object";
            }
            for (Map.Entry<String, Node> entry : returned.mapping(key).entries().entrySet()) {
                Node range = entry.getValue();
                boolean isText = range instanceof Scalar scalar && scalar.type() == Scalar.Type.STRING;
                if (!isText && !range.equals(given.mapping(key).entries().get(entry.getKey()))) {
                    return "set " + entry.getKey() + " in " + key + " to " + Json.write(range, "");
                }
            }
        }
        return null;
    }

    /** The hook's manifest, in which what it left alone still has its line in the file. */
    static Mapping adopt(Mapping original, Mapping returned) {
        Mapping adopted = withLinesOf(original, returned);
        for (DependencyField field : DependencyField.values()) {
            if (!original.has(field.key()) && adopted.mapping(field.key()).isEmpty()) {
                adopted = adopted.without(field.key());
            }
        }
        return adopted;
    }

    static Mapping withLinesOf(Mapping original, Mapping changed) {
        Mapping result = original;
        for (String key : original.keys()) {
            if (!changed.keys().contains(key)) {
                result = result.without(key);
            }
        }
        for (Map.Entry<String, Node> entry : changed.entries().entrySet()) {
            String key = entry.getKey();
            Node value = entry.getValue();
            if (value.equals(original.entries().get(key))) {
                continue;
            }
            if (value instanceof Mapping inner) {
                value = withLinesOf(original.mapping(key), inner);
            } else if (value instanceof Scalar scalar) {
                value = new Scalar(scalar.type(), scalar.text(), original.line(key));
            }
            result = result.with(key, value);
        }
        return result;
    }
}
