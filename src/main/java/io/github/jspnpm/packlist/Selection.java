package io.github.jspnpm.packlist;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One generation of npm's rules, applied to one package. */
interface Selection {
    /** The rules that start at the top of the package. */
    List<Rule> topRules(Listing top) throws IOException;

    /** The paths at which the walk starts, or null for all that the top folder holds. Asked after the rules. */
    @Nullable
    Set<String> starts();

    /** The scope of a folder that the walk enters. */
    Scope enter(Scope parent, String name, Listing folder) throws IOException;

    /** Whether an entry stays out whatever the rules say. */
    boolean forbids(Scope scope, String name);

    /** Whether an entry that is no folder ships whatever the rules say. */
    boolean requires(Scope scope, String name);

    /** Whether links that stay inside the package ship. */
    boolean keepsLinks();
}
