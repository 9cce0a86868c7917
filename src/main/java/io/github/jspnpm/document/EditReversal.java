package io.github.jspnpm.document;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes an edit back key by key, out of a document that somebody else has changed since. */
final class EditReversal {
    private EditableDocument document;

    private EditReversal(EditableDocument document) {
        this.document = document;
    }

    /** A key that no longer has the value which the edit gave it stays as it is. */
    static EditableDocument apply(Mapping beforeEdit, Mapping afterEdit, EditableDocument current) {
        EditReversal reversal = new EditReversal(current);
        reversal.revert(List.of(), beforeEdit, afterEdit);
        return reversal.document;
    }

    private void revert(List<String> path, Mapping before, Mapping after) {
        Set<String> keys = new LinkedHashSet<>(before.keys());
        keys.addAll(after.keys());
        for (String key : keys) {
            Node old = before.get(key);
            Node edited = after.get(key);
            if (Objects.equals(old, edited)) {
                continue;
            }
            List<String> inner = new ArrayList<>(path);
            inner.add(key);
            if (old instanceof Mapping || edited instanceof Mapping) {
                revert(inner, before.mapping(key), after.mapping(key));
                if (old == null && mappingAt(inner).isEmpty()) {
                    document = document.remove(inner);
                }
            } else if (Objects.equals(edited, mappingAt(path).get(key))) {
                putBack(inner, old);
            }
        }
    }

    private void putBack(List<String> path, @Nullable Node old) {
        if (!(old instanceof Scalar scalar)) {
            document = document.remove(path);
        } else if (scalar.type() == Scalar.Type.BOOLEAN) {
            document = document.setSorted(path, Boolean.parseBoolean(scalar.text()));
        } else {
            document = document.setSorted(path, scalar.text());
        }
    }

    private Mapping mappingAt(List<String> path) {
        Mapping mapping = document.tree();
        for (String key : path) {
            mapping = mapping.mapping(key);
        }
        return mapping;
    }
}
