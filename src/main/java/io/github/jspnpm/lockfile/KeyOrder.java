package io.github.jspnpm.lockfile;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import java.util.ArrayList;
import java.util.List;

/**
 * The order of a mapping's keys in the file.
 *
 * @param leading keys that come first. pnpm applies them at every depth, so they move a dependency of that name too.
 * @param sorted whether the other keys are sorted, or stay as they are
 * @param numbersFirst whether whole numbers precede all others, as in the JavaScript objects of pnpm before 12
 */
record KeyOrder(List<String> leading, boolean sorted, boolean numbersFirst) {
    private static final List<String> ROOT = List.of(
            "lockfileVersion",
            "settings",
            "catalogs",
            "overrides",
            "packageExtensionsChecksum",
            "pnpmfileChecksum",
            "untrackedPnpmfileReadPackageHook",
            "patchedDependencies",
            "importers",
            "packages");
    private static final List<String> PACKAGE = List.of(
            "resolution",
            "id",
            "name",
            "version",
            "engines",
            "cpu",
            "os",
            "libc",
            "deprecated",
            "hasBin",
            "prepare",
            "requiresBuild",
            "bundleDependencies",
            "peerDependencies",
            "peerDependenciesMeta",
            "dependencies",
            "optionalDependencies",
            "transitivePeerDependencies",
            "dev",
            "optional");

    static KeyOrder root() {
        return new KeyOrder(ROOT, true, false);
    }

    /** For the keys of a top-level section. */
    static KeyOrder of(String section, PnpmDialect dialect) {
        boolean sorted =
                switch (section) {
                    case "importers", "packages", "snapshots", "catalogs", "patchedDependencies", "time" -> true;
                    case "settings" -> dialect.has(PnpmTrait.SORTS_LOCKED_SETTINGS);
                    default -> false;
                };
        return new KeyOrder(List.of(), sorted, dialect.has(PnpmTrait.PUTS_NUMBER_KEYS_FIRST));
    }

    /** For everything inside the entries of a top-level section. */
    static KeyOrder inside(String section, PnpmDialect dialect) {
        List<String> leading = new ArrayList<>();
        if (section.equals("packages") || section.equals("snapshots")) {
            leading.addAll(PACKAGE);
        } else if (section.equals("importers")) {
            leading.addAll(ROOT);
            if (dialect.has(PnpmTrait.PUTS_DEV_DEPENDENCIES_LAST)) {
                leading.addAll(
                        ROOT.indexOf("importers"),
                        List.of("dependencies", "optionalDependencies", "devDependencies", "dependenciesMeta"));
            }
        }
        return new KeyOrder(leading, of(section, dialect).sorted(), dialect.has(PnpmTrait.PUTS_NUMBER_KEYS_FIRST));
    }

    List<String> arrange(Mapping mapping) {
        List<String> keys = new ArrayList<>(mapping.keys());
        keys.sort(this::compare);
        return keys;
    }

    private int compare(String a, String b) {
        int byRank = Long.compare(rank(a), rank(b));
        return byRank == 0 && sorted ? a.compareTo(b) : byRank;
    }

    private long rank(String key) {
        if (numbersFirst && !key.isEmpty() && Character.isDigit(key.charAt(0)) && key.matches("0|[1-9]\\d{0,8}")) {
            return Long.MIN_VALUE + Long.parseLong(key);
        }
        int index = leading.indexOf(key);
        return index < 0 ? leading.size() : index;
    }
}
