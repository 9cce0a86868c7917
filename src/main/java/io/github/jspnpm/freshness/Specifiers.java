package io.github.jspnpm.freshness;

import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import org.jspecify.annotations.Nullable;

/** Compares specifiers with each other and with what a lockfile made of them. */
final class Specifiers {
    private Specifiers() {}

    /** Equal text, or two spellings of one public Git repository and revision. */
    static boolean same(String one, String other) {
        return one.equals(other) || repository(one).equals(repository(other));
    }

    /** A dependency as messages name it. */
    static String label(String alias, String specifier) {
        return alias + "@" + Addresses.redactIfAddress(specifier);
    }

    /** The version that a reference leads to, or null for a link, a folder, a tarball or a repository. */
    static @Nullable Version version(String alias, String reference) {
        SnapshotKey key = Reference.keyOf(alias, reference);
        return key == null ? null : Version.parse(key.version());
    }

    /** Whether a range rules out the version behind a reference. Nothing else is known to rule one out. */
    static boolean excludes(Specifier specifier, String alias, String reference) {
        if (!(specifier instanceof Specifier.Registry registry) || reference.equals(registry.range())) {
            return false;
        }
        Range range = Range.parse(registry.range());
        Version version = version(alias, reference);
        // A wildcard takes the latest version even when that is a prerelease.
        return range != null && version != null && !range.testWithPrereleases(version) && !range.test(version);
    }

    private static String repository(String specifier) {
        int hash = specifier.indexOf('#');
        String address = hash < 0 ? specifier : specifier.substring(0, hash);
        String place = place(address);
        if (place == null) {
            return specifier;
        }
        return (place.endsWith(".git") ? place : place + ".git") + specifier.substring(address.length());
    }

    private static @Nullable String place(String address) {
        int colon = address.indexOf(':');
        String rest = address.substring(colon + 1);
        return switch (address.substring(0, colon + 1)) {
            case "git:", "git+https:", "https:" -> rest;
            case "github:" -> "//github.com/" + rest;
            case "gitlab:" -> "//gitlab.com/" + rest;
            case "bitbucket:" -> "//bitbucket.org/" + rest;
            case "" -> rest.indexOf('/') > 0 && !rest.startsWith(".") ? "//github.com/" + rest : null;
            default -> null;
        };
    }
}
