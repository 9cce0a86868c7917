package io.github.jspnpm.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A mirror of Node's own download folder: {@code index.json}, and for each version its files and their checksums. */
final class MirrorNode implements NodeSource {
    private static final int MAX_LIST_BYTES = 16 << 20;
    private static final int MAX_PROGRAM_BYTES = 1 << 30;

    private final Fetcher fetcher;
    private final String root;
    private final boolean windows;
    private final String platform;
    private final Map<Version, String> published = new HashMap<>();

    MirrorNode(Fetcher fetcher, Host host, String root) {
        this.fetcher = fetcher;
        this.root = root.endsWith("/") ? root : root + "/";
        this.windows = host.isWindows();
        this.platform = FetchedNode.platform(host);
    }

    @Override
    public String label() {
        return Addresses.redact(root);
    }

    @Override
    public Collection<Version> versions() throws IOException {
        String listed = windows ? platform + "-exe" : platform.replaceFirst("^darwin-(.*)", "osx-$1-tar");
        Map<Version, String> days = MirrorIndex.releaseDays(text("index.json"), label() + "index.json", listed);
        published.putAll(days);
        return List.copyOf(days.keySet());
    }

    @Override
    public Map<Version, String> published() {
        return published;
    }

    /** On Windows the program alone is taken, and npm comes from the registry. */
    @Override
    public void unpack(Version version, Path folder) throws IOException {
        String file = windows ? platform + "/node.exe" : "node-v" + version + "-" + platform + ".tar.gz";
        String integrity = checksum(version, file);
        String url = root + "v" + version + "/" + file;
        if (!windows) {
            PackageSource archive = new PackageSource.Tarball("Node " + version, url, integrity);
            fetcher.importer().importPackage(fetcher.fetch(archive), folder);
            return;
        }
        Path program = Files.createDirectories(folder.resolve("bin")).resolve("node.exe");
        String actual = fetcher.client().download("Node " + version, url, response -> save(response.body(), program));
        if (!actual.equals(integrity)) {
            FileChanges.delete(program);
            throw Problem.of(
                            "ERR_PNPM_TARBALL_INTEGRITY",
                            Addresses.redact(url) + " should have the checksum " + integrity + ", but has " + actual)
                    .hint("Check the mirror that nodeDownloadRoot names.")
                    .failure();
        }
    }

    private static String save(InputStream body, Path program) throws IOException {
        MessageDigest digest = Digests.of("SHA-256");
        try (OutputStream out = new DigestOutputStream(Files.newOutputStream(program), digest)) {
            byte[] buffer = new byte[1 << 16];
            long left = MAX_PROGRAM_BYTES;
            for (int count = body.read(buffer); count >= 0 && left > 0; count = body.read(buffer)) {
                out.write(buffer, 0, count);
                left -= count;
            }
        }
        return "sha256-" + Base64.getEncoder().encodeToString(digest.digest());
    }

    private String checksum(Version version, String file) throws IOException {
        String list = "v" + version + "/SHASUMS256.txt";
        for (String line : text(list).lines().toList()) {
            String[] fields = line.strip().split("\\s+\\*?", 2);
            String integrity =
                    fields.length == 2 && fields[1].equals(file) ? Releases.integrity("sha256", fields[0]) : null;
            if (integrity != null) {
                return integrity;
            }
        }
        throw Problem.of("ERR_PNPM_NODEJS_VERSION_NOT_FOUND", label() + list + " does not list " + file)
                .hint("Set nodeDownloadRoot to a mirror that has Node for " + platform + ", or install Node.")
                .failure();
    }

    private String text(String path) throws IOException {
        return new String(
                fetcher.client().download("Node's " + path, root + path, response -> response.bytes(MAX_LIST_BYTES)),
                UTF_8);
    }
}
