package io.github.jspnpm.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a mapping's members lie in a document's text.
 *
 * @param braced false for a YAML block mapping, which has no marks of its own and so starts and ends with its members
 */
record Outline(boolean braced, int start, int end, List<Member> members) {
    /** @param mapping the outline of the value, if that is a mapping written out in this place */
    record Member(
            String key,
            int start,
            int keyEnd,
            int valueStart,
            int end,
            @Nullable Outline mapping) {}

    /** The last of several, since that is the one which JSON readers keep. */
    @Nullable
    Member find(String key) {
        for (int i = members.size() - 1; i >= 0; i--) {
            if (members.get(i).key().equals(key)) {
                return members.get(i);
            }
        }
        return null;
    }

    boolean isSorted() {
        for (int i = 1; i < members.size(); i++) {
            if (members.get(i - 1).key().compareTo(members.get(i).key()) > 0) {
                return false;
            }
        }
        return true;
    }

    /** The place of a new key among sorted members. */
    int sortedIndex(String key) {
        int index = 0;
        while (index < members.size() && members.get(index).key().compareTo(key) < 0) {
            index++;
        }
        return index;
    }
}
