package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One version in a {@link LoopbackRegistry}. It starts with a package.json and an index.js. */
public final class MadeUpPackage {
    final String name;
    final String version;
    private final String registry;
    private final String fields;
    private final Map<String, String> files = new LinkedHashMap<>();
    private final Set<String> executables = new HashSet<>();
    private Instant time = Instant.parse("2020-01-01T00:00:00Z");
    private String distFields = "";
    private byte @Nullable [] tarball;

    MadeUpPackage(String registry, String name, String version, String moreFields) {
        this.registry = registry;
        this.name = name;
        this.version = version;
        this.fields = "\"name\":\"" + name + "\",\"version\":\"" + version + "\"" + more(moreFields);
        files.put("package.json", "{" + fields + "}");
        files.put("index.js", "module.exports = '" + name + "@" + version + "';\n");
    }

    /** Adds or replaces a file. */
    public synchronized MadeUpPackage file(String path, String text) {
        files.put(path, text);
        tarball = null;
        return this;
    }

    /** Adds a file with the execute bit. */
    public synchronized MadeUpPackage executable(String path, String text) {
        executables.add(path);
        return file(path, text);
    }

    /** Sets the time of publication, which is in 2020 otherwise. */
    public synchronized MadeUpPackage published(Instant instant) {
        time = instant;
        return this;
    }

    /** Adds JSON members to {@code dist}, such as attestations. */
    public synchronized MadeUpPackage dist(String members) {
        distFields = more(members);
        return this;
    }

    /** Replaces the whole archive. */
    public synchronized MadeUpPackage tarball(byte[] bytes) {
        tarball = bytes.clone();
        return this;
    }

    /** The archive that is served. */
    public synchronized byte[] tarball() {
        if (tarball == null) {
            TestArchive archive = new TestArchive();
            files.forEach((path, text) ->
                    archive.file("package/" + path, executables.contains(path) ? 0755 : 0644, text.getBytes(UTF_8)));
            tarball = archive.tgz();
        }
        return tarball;
    }

    /** The integrity for a lockfile. */
    public String integrity() {
        return TestArchive.integrity(tarball());
    }

    /** Where the archive is served. */
    public String tarballUrl() {
        return registry + tarballPath();
    }

    String tarballPath() {
        return name + "/-/" + name.substring(name.indexOf('/') + 1) + "-" + version + ".tgz";
    }

    synchronized Instant time() {
        return time;
    }

    synchronized String listing() {
        String shasum = HexFormat.of().formatHex(TestArchive.digest("SHA-1", tarball()));
        return "{%s,\"dist\":{\"tarball\":\"%s\",\"integrity\":\"%s\",\"shasum\":\"%s\"%s}}"
                .formatted(fields, tarballUrl(), integrity(), shasum, distFields);
    }

    /** Single quotes stand for double ones, unless the text has double quotes of its own. */
    private static String more(String members) {
        String json = (members.contains("\"") ? members : members.replace('\'', '"')).strip();
        String bare =
                json.startsWith("{") ? json.substring(1, json.length() - 1).strip() : json;
        return bare.isEmpty() ? "" : "," + bare;
    }
}
