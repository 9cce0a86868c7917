package io.github.jspnpm.publish;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.semver.internal.SingleVersions;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One version of one package on its way to a registry. */
record Release(
        Project project,
        String name,
        String version,
        String registry,
        String tag,
        @Nullable String access) {
    static final String LATEST = "latest";

    /** @param config the {@code publishConfig} that applies */
    static Release of(
            Project project, String name, String written, Mapping config, Settings settings, RegistryClient client)
            throws IOException {
        Version version = SingleVersions.parse(written);
        if (version == null) {
            throw Problem.of(
                            "ERR_PNPM_BAD_SEMVER",
                            project + " has the version " + Json.quote(written) + ", which no registry takes")
                    .at(project.manifest().location("version"))
                    .hint("Write a version such as 1.0.0.")
                    .failure();
        }
        if (settings.isSet(PackSettings.PROVENANCE)
                ? settings.get(PackSettings.PROVENANCE)
                : config.isTrue("provenance")) {
            throw Problem.of("JSPNPM_UNSUPPORTED", "Publishing with provenance is not supported")
                    .at(source(project, settings, PackSettings.PROVENANCE))
                    .hint("Set provenance to false, or give the tarballs from pack to npm publish --provenance.")
                    .failure();
        }
        return new Release(
                project,
                name,
                version.toString(),
                registry(project, name, config, client),
                tag(project, version, config, settings),
                access(project, name, config, settings));
    }

    String id() {
        return name + "@" + version;
    }

    private static String registry(Project project, String name, Mapping config, RegistryClient client)
            throws IOException {
        String scoped = PackageName.scope(name) + ":registry";
        String key = config.has(scoped) ? scoped : "registry";
        String address = config.text(key);
        if (address == null) {
            return client.registryFor(name);
        }
        if (!address.matches("(?i)https?://[^/@\\s]+(/\\S*)?")) {
            throw Problem.of(
                            "JSPNPM_INVALID_REGISTRY",
                            "publishConfig." + key + " of " + project + " is not a plain http or https address")
                    .at(project.manifest().location("publishConfig", key))
                    .hint("The manifest is published, so credentials belong in settings.xml or ~/.npmrc.")
                    .failure();
        }
        return address.endsWith("/") ? address : address + "/";
    }

    private static String tag(Project project, Version version, Mapping config, Settings settings) {
        String tag = settings.get(PackSettings.TAG).orElse(config.text("tag"));
        Entry entry = settings.entry(PackSettings.TAG);
        // Anywhere but on the command line, "latest" was written with releases in mind.
        boolean insisted = entry != null && entry.origin() == Origin.COMMAND_LINE;
        if (tag == null || (tag.equals(LATEST) && !insisted)) {
            return version.isPrerelease() ? channel(version) : LATEST;
        }
        if (!tag.matches("[\\w.~!'()*-]+") || Range.parse(tag) != null) {
            throw Problem.of("JSPNPM_INVALID_TAG", Json.quote(tag) + " cannot be a dist-tag")
                    .at(source(project, settings, PackSettings.TAG))
                    .hint("Use a word that cannot be read as a range, such as next.")
                    .failure();
        }
        return tag;
    }

    /** {@code beta} for {@code 1.0.0-beta.2}, and {@code snapshot} for every kind of Maven snapshot. */
    private static String channel(Version version) {
        String prerelease = version.prerelease().toLowerCase(Locale.ROOT);
        String word = prerelease.contains("snapshot") ? "snapshot" : prerelease.replaceFirst("[^a-z].*", "");
        return word.length() < 2 || word.equals(LATEST) ? "next" : word;
    }

    private static @Nullable String access(Project project, String name, Mapping config, Settings settings) {
        String access = settings.get(PackSettings.ACCESS).orElse(config.text("access"));
        if (access == null || access.equals("public") || (access.equals("restricted") && name.startsWith("@"))) {
            return access;
        }
        throw Problem.of("JSPNPM_INVALID_ACCESS", name + " cannot be published with the access " + Json.quote(access))
                .at(source(project, settings, PackSettings.ACCESS))
                .hint("access is public, or restricted for a package with a scope.")
                .failure();
    }

    private static @Nullable Location source(Project project, Settings settings, Setting<?> setting) {
        return settings.isSet(setting)
                ? settings.location(setting)
                : project.manifest().location("publishConfig", setting.name());
    }
}
