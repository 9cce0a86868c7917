package io.github.jspnpm.link.internal.pnpm;

import java.util.Set;

/**
 * The lockfile keys of the installed packages whose install scripts have not run, by the reason.
 *
 * @param pending allowed, but {@code ignoreScripts} is set
 * @param unreviewed neither allowed nor denied
 */
public record UnbuiltPackages(Set<String> pending, Set<String> unreviewed, Set<String> denied) {
    boolean isEmpty() {
        return pending.isEmpty() && unreviewed.isEmpty() && denied.isEmpty();
    }
}
