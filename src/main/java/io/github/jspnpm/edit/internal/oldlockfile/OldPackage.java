package io.github.jspnpm.edit.internal.oldlockfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A package or a project in an old lockfile. npm may have one version several times, with different dependencies. */
public final class OldPackage {
    private static final Pattern COMMIT = Pattern.compile("(?<![0-9a-f])[0-9a-f]{40}(?![0-9a-f])");

    public final String name;
    public final String version;

    /** By alias. Optional ones are among them, and for a project those for development. */
    public final Map<String, OldPackage> dependencies = new LinkedHashMap<>();

    /** The providers of its peers, as far as the lockfile records them. */
    public final Map<String, OldPackage> peers = new LinkedHashMap<>();

    /** What a project asked for when it was locked, as far as that may differ from its manifest. */
    public final Map<String, String> specifiers = new HashMap<>();

    /** Set for a project, and for any other folder that was linked. */
    public @Nullable Path folder;

    /** Set for a package that no registry serves: a specifier that leads to it. */
    public @Nullable String address;

    public @Nullable String integrity;

    /** Whether npm had it in the root's {@code node_modules}, where every project found it. */
    public boolean hoisted;

    /** False also where the lockfile does not tell. */
    public boolean hasInstallScript;

    OldPackage(String name, @Nullable String version) {
        this.name = name;
        this.version = requireNonNullElse(version, "0.0.0");
    }

    static OldPackage inFolder(Path folder, String name, @Nullable String version) {
        OldPackage linked = new OldPackage(name, version);
        linked.folder = folder.normalize();
        return linked;
    }

    /** Of those from a registry; null also for a tag, which says nothing about a version. */
    public static @Nullable OldPackage newestThatFits(Collection<OldPackage> packages, String alias, String specifier) {
        if (!(Specifier.parse(alias, specifier) instanceof Specifier.Registry wanted)
                || Range.parse(wanted.range()) == null) {
            return null;
        }
        return packages.stream()
                .filter(each ->
                        each.isFromRegistry() && each.fits(alias, specifier) && Version.parse(each.version) != null)
                .max(Comparator.comparing(each -> requireNonNull(Version.parse(each.version))))
                .orElse(null);
    }

    public boolean isFromRegistry() {
        return folder == null && address == null;
    }

    /** The commit in its address, or null. */
    public @Nullable String commit() {
        Matcher matcher = COMMIT.matcher(requireNonNullElse(address, ""));
        return matcher.find() ? matcher.group() : null;
    }

    /** The dependency or the peer with this alias, or null. */
    public @Nullable OldPackage child(String alias) {
        return dependencies.getOrDefault(alias, peers.get(alias));
    }

    /** Whether a specifier could lead to it. Only names and ranges can speak against that; a tag takes any version. */
    public boolean fits(String alias, String specifier) {
        if (!(Specifier.parse(alias, specifier) instanceof Specifier.Registry wanted)) {
            return !isFromRegistry();
        }
        Range range = wanted.range().equals("*") ? null : Range.parse(wanted.range());
        Version own = Version.parse(version);
        return wanted.name().equals(name) && (range == null || (own != null && range.test(own)));
    }

    @Override
    public String toString() {
        return name + "@" + version;
    }
}
