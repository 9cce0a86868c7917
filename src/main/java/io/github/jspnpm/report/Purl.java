package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.report.internal.locked.Vertex;
import io.github.jspnpm.semver.Version;
import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/** Writes package URLs, by which scanners recognise a component. */
final class Purl {
    private Purl() {}

    static String maven(String group, String artifact, String version) {
        return "pkg:maven/" + encode(group) + "/" + encode(artifact) + "@" + encode(version);
    }

    /** Null for a project without a name and for a folder, which no registry knows. */
    static @Nullable String of(Vertex vertex) {
        Resolution resolution = vertex.locked == null ? null : vertex.locked.resolution();
        boolean named = vertex.project != null ? vertex.project.name() != null : resolution != null;
        if (!named || resolution instanceof Resolution.Directory) {
            return null;
        }
        String scope = PackageName.scope(vertex.name);
        String purl =
                "pkg:npm/" + (scope == null ? "" : encode(vertex.name.substring(0, vertex.name.indexOf('/'))) + "/")
                        + encode(PackageName.withoutScope(vertex.name))
                        + (Version.parse(vertex.version) == null ? "" : "@" + encode(vertex.version));
        if (resolution instanceof Resolution.Git git) {
            String repository = git.repo().startsWith("git") ? git.repo() : "git+" + git.repo();
            return purl + "?vcs_url=" + encode(PlainText.withoutSecrets(repository) + "@" + git.commit());
        }
        // The address of a registry's own tarball names the mirror, and not the package.
        return resolution instanceof Resolution.Tarball tarball
                        && vertex.key.version().contains("://")
                ? purl + "?download_url=" + encode(PlainText.withoutSecrets(tarball.url()))
                : purl;
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%3A", ":")
                .replace("%7E", "~");
    }
}
