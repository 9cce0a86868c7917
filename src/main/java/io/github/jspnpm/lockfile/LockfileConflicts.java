package io.github.jspnpm.lockfile;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.semver.Version;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** Deals with the markers that Git leaves in a lockfile which two branches changed. */
public final class LockfileConflicts {
    private static final String OURS = "<<<<<<<";
    private static final String BASE = "|||||||";
    private static final String THEIRS = "=======";
    private static final String END = ">>>>>>>";

    private LockfileConflicts() {}

    public static boolean presentIn(String text) {
        return firstMarker(text) >= 0;
    }

    private static int firstMarker(String text) {
        if (text.startsWith(OURS)) {
            return 0;
        }
        int lineEnd = text.indexOf('\n' + OURS);
        return lineEnd < 0 ? -1 : lineEnd + 1;
    }

    static void refuse(String text, String label) {
        int marker = firstMarker(text);
        if (marker >= 0) {
            throw Problem.of("ERR_PNPM_BROKEN_LOCKFILE", "The lockfile has Git conflict markers")
                    .at(new Location(
                            label, (int) text.substring(0, marker + 1).lines().count()))
                    .hint(
                            "Run \"mvn jspnpm:install -Djspnpm.frozenLockfile=false\", which merges both sides, and commit the result.")
                    .failure();
        }
    }

    /**
     * Keeps what either side locked. The result may hold packages that nothing needs, so it is a starting point for
     * the resolver and not something to install.
     */
    public static Lockfile merge(String text, String label) {
        BinaryOperator<String> newer = LockfileConflicts::newer;
        Lockfile ours = LockfileReader.parse(side(text, OURS), label);
        Lockfile theirs = LockfileReader.parse(side(text, THEIRS), label);
        BinaryOperator<LockedDependency> dependency =
                (a, b) -> new LockedDependency(b.specifier(), newer.apply(a.version(), b.version()));
        return new Lockfile(
                config(ours.config(), theirs.config(), dependency),
                union(
                        ours.importers(),
                        theirs.importers(),
                        (a, b) -> b.withDependencies(
                                union(a.dependencies(), b.dependencies(), dependency),
                                union(a.devDependencies(), b.devDependencies(), dependency),
                                union(a.optionalDependencies(), b.optionalDependencies(), dependency))),
                union(ours.packages(), theirs.packages(), (a, b) -> b),
                union(
                        ours.snapshots(),
                        theirs.snapshots(),
                        (a, b) -> new Snapshot(
                                union(a.dependencies(), b.dependencies(), newer),
                                union(a.optionalDependencies(), b.optionalDependencies(), newer),
                                b.transitivePeerDependencies(),
                                a.optional() && b.optional(),
                                b.other())),
                theirs.envDocument());
    }

    /** Of two references the one with the higher version, and theirs when that does not decide. */
    private static String newer(String ours, String theirs) {
        Version a = Version.parse(ours.split("\\(", -1)[0]);
        Version b = Version.parse(theirs.split("\\(", -1)[0]);
        return a != null && b != null && a.compareTo(b) > 0 ? ours : theirs;
    }

    private static LockedConfig config(LockedConfig a, LockedConfig b, BinaryOperator<LockedDependency> dependency) {
        return new LockedConfig(
                b.settings(),
                union(a.catalogs(), b.catalogs(), (x, y) -> union(x, y, dependency)),
                union(a.overrides(), b.overrides(), (x, y) -> y),
                b.packageExtensionsChecksum(),
                b.pnpmfileChecksum(),
                union(a.patchedDependencies(), b.patchedDependencies(), (x, y) -> y),
                b.ignoredOptionalDependencies(),
                union(a.time(), b.time(), (x, y) -> y),
                b.other());
    }

    private static <T> Map<String, T> union(Map<String, T> ours, Map<String, T> theirs, BinaryOperator<T> both) {
        Map<String, T> union = new LinkedHashMap<>(ours);
        theirs.forEach((key, value) -> union.merge(key, value, both));
        return union;
    }

    /** The lines of the other side become empty, so that errors keep their line numbers. */
    private static String side(String text, String wanted) {
        StringBuilder side = new StringBuilder();
        String section = END;
        for (String line : text.lines().toList()) {
            String marker = line.substring(0, Math.min(line.length(), END.length()));
            if (List.of(OURS, BASE, THEIRS, END).contains(marker)) {
                section = marker;
            } else if (section.equals(END) || section.equals(wanted)) {
                side.append(line);
            }
            side.append('\n');
        }
        return side.toString();
    }
}
