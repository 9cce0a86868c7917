package io.github.jspnpm.packlist;

import java.util.ArrayDeque;
import java.util.Deque;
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
        Deque<Scope> chain = new ArrayDeque<>();
        for (Scope scope = this; scope != null; scope = scope.parent) {
            chain.push(scope);
        }
        String path = prefix + entry;
        String name = entry.substring(entry.lastIndexOf('/') + 1);
        boolean included = true;
        for (Scope scope : chain) {
            if (!included && !scope.sovereign) {
                continue;
            }
            String relative = path.substring(scope.prefix.length());
            for (Rule rule : scope.rules) {
                if (rule.includes() != included && rule.covers(relative, name, question)) {
                    included = !included;
                }
            }
        }
        return included;
    }
}
