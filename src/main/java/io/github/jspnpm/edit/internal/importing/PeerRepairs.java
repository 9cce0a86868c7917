package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.edit.internal.oldlockfile.OldPackage;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what it takes for peers to keep their locked versions. npm can put a peer beside the package that needs it,
 * where pnpm takes it from that package's dependents.
 */
final class PeerRepairs {
    /** As {@code name@version>alias}: packages that have a peer as a dependency too, and used a copy of their own. */
    private final Set<String> ownCopies = new HashSet<>();

    /** For dependents that passed a peer on without declaring it. */
    private Mapping extensions = Mapping.EMPTY;

    /**
     * @param parent what depends on the package
     * @param range in which the package needs the peer
     * @param now the peer's name and version in the new lockfile; null when it is missing
     */
    void check(OldPackage parent, OldPackage needing, String alias, String range, @Nullable String now) {
        OldPackage was = needing.child(alias);
        if (was == null || !was.isFromRegistry() || was.toString().equals(now)) {
            return;
        }
        if (needing.dependencies.containsKey(alias)) {
            ownCopies.add(needing + ">" + alias);
        } else if (parent.folder == null && parent.child(alias) == null && was.fits(alias, range)) {
            Mapping added = extensions
                    .mapping(parent.toString())
                    .mapping("dependencies")
                    .with(alias, was.version);
            extensions = extensions.with(parent.toString(), Mapping.EMPTY.with("dependencies", added));
        }
    }

    /** Returns whether there was anything to repair, so that the workspace must be resolved again. */
    boolean applyTo(NewSettings settings, KeptVersions kept) throws IOException {
        if (!extensions.isEmpty()) {
            settings.add(
                    "packageExtensions", extensions, "these get the peers that were installed for their dependencies");
        }
        kept.keepOwnCopies(ownCopies);
        return !extensions.isEmpty() || !ownCopies.isEmpty();
    }
}
