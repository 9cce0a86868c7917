package io.github.jspnpm.edit.internal.oldlockfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.manifest.DependencyField;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads pnpm's lockfiles 5 and 6. Their keys are {@code /name/1.0.0_peers} and {@code /name@1.0.0(peers)}. */
final class OldPnpmReader {
    private static final Pattern KEY = Pattern.compile("/((?:@[^/]+/)?[^/@]+)[/@]([^_(]+).*");

    private final OldLockfile file;
    private final Mapping document;
    private final Map<String, OldPackage> byKey = new LinkedHashMap<>();
    private final Map<Path, OldPackage> projects = new LinkedHashMap<>();

    OldPnpmReader(OldLockfile file) {
        this.file = file;
        this.document = file.document();
    }

    OldGraph read() {
        Mapping entries = document.mapping("packages");
        for (String key : entries.keys()) {
            byKey.put(key, packageOf(key, entries.mapping(key)));
        }
        Mapping importers =
                document.has("importers") ? document.mapping("importers") : Mapping.EMPTY.with(".", document);
        for (String id : importers.keys()) {
            Path folder = FileNames.resolve(file.folder(), id).normalize();
            projects.put(folder, OldPackage.inFolder(folder, id, null));
        }
        byKey.forEach((key, each) -> connect(each, entries.mapping(key), file.folder()));
        for (String id : importers.keys()) {
            Path folder = FileNames.resolve(file.folder(), id).normalize();
            connect(requireNonNull(projects.get(folder)), importers.mapping(id), folder);
        }
        return new OldGraph(projects, installsPeers(entries));
    }

    /** Lockfiles that do not record the setting show it by a peer that nothing provides. */
    private boolean installsPeers(Mapping entries) {
        if (document.mapping("settings").has("autoInstallPeers")) {
            return document.mapping("settings").isTrue("autoInstallPeers");
        }
        for (Map.Entry<String, OldPackage> each : byKey.entrySet()) {
            Mapping entry = entries.mapping(each.getKey());
            for (String peer : entry.mapping("peerDependencies").keys()) {
                if (each.getValue().child(peer) == null
                        && !entry.mapping("peerDependenciesMeta").mapping(peer).isTrue("optional")) {
                    return false;
                }
            }
        }
        return true;
    }

    private OldPackage packageOf(String key, Mapping entry) {
        Matcher parts = KEY.matcher(key);
        String name = entry.text("name");
        if (name == null && !parts.matches()) {
            throw file.broken(entry.line(), "the key " + Addresses.redactIfAddress(key) + " names no package");
        }
        OldPackage read = name != null
                ? new OldPackage(name, entry.text("version"))
                : new OldPackage(parts.group(1), parts.group(2));
        Mapping resolution = entry.mapping("resolution");
        String tarball = requireNonNullElse(resolution.text("tarball"), "");
        if (resolution.has("commit")) {
            read.address = "git+" + resolution.text("repo") + "#" + resolution.text("commit");
        } else if (key.startsWith("file:")) {
            read.address = key;
        } else if (!key.startsWith("/") && !key.matches(".*[/@]" + Pattern.quote(read.version) + "([_(].*)?")) {
            // A key that ends in the version is that of a registry other than the configured one.
            read.address = tarball;
        }
        read.integrity = resolution.text("integrity");
        // pnpm marked every optional package, since it had not looked into them.
        read.hasInstallScript = entry.isTrue("requiresBuild") && !entry.isTrue("optional");
        return read;
    }

    private void connect(OldPackage dependent, Mapping entry, Path base) {
        dependent.specifiers.putAll(entry.mapping("specifiers").textEntries());
        for (DependencyField field : DependencyField.INSTALLED) {
            Mapping references = entry.mapping(field.key());
            for (String alias : references.keys()) {
                dependent.specifiers.computeIfAbsent(
                        alias, unused -> references.mapping(alias).text("specifier"));
                String reference = references.mapping(alias).text("version");
                OldPackage target = target(alias, reference == null ? references.text(alias) : reference, base);
                if (target == null) {
                    throw file.broken(
                            references.line(alias),
                            "it has no entry for " + alias + ", a dependency of " + dependent.name);
                }
                (entry.mapping("peerDependencies").has(alias) ? dependent.peers : dependent.dependencies)
                        .put(alias, target);
            }
        }
    }

    private @Nullable OldPackage target(String alias, @Nullable String reference, Path base) {
        if (reference != null && reference.startsWith("link:")) {
            Path folder = FileNames.resolve(base, reference.substring("link:".length()))
                    .normalize();
            return projects.getOrDefault(folder, OldPackage.inFolder(folder, alias, null));
        }
        return Stream.of(reference, "/" + alias + "/" + reference, "/" + alias + "@" + reference)
                .map(byKey::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
