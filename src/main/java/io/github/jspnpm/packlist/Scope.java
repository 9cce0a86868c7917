package io.github.jspnpm.packlist;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A folder under way, with the rules that start there.
 *
 * @param prefix its path as the rules above see it, ending in a slash; empty at the top
 * @param sovereign whether its rules may include what the folders above exclude
 */
record Scope(
        String prefix,
        List<Rule> rules,
        boolean sovereign,
        @Nullable Scope parent) {
    /** The verdict of the rules from the top of the package down to here on one of this folder's entries. */
    boolean admits(String entry, Rule.Question question) {
        return admits(prefix + entry, entry.substring(entry.lastIndexOf('/') + 1), question);
    }

    private boolean admits(String path, String name, Rule.Question question) {
        boolean included = parent == null || parent.admits(path, name, question);
        if (included || sovereign) {
            String relative = path.substring(prefix.length());
            for (Rule rule : rules) {
                if (rule.includes() != included && rule.covers(relative, name, question)) {
                    included = !included;
                }
            }
        }
        return included;
    }
}
