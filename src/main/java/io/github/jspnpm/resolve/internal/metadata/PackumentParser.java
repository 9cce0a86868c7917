package io.github.jspnpm.resolve.internal.metadata;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.jspnpm.semver.Version;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Streams a registry's document, of up to hundreds of megabytes, and keeps what resolution reads. */
public final class PackumentParser {
    private static final Set<String> KEPT = Set.of(
            "dependencies",
            "optionalDependencies",
            "peerDependencies",
            "peerDependenciesMeta",
            "bundleDependencies",
            "bundledDependencies",
            "engines",
            "os",
            "cpu",
            "libc",
            "bin",
            "directories");

    private final JsonFactory factory;
    private final JsonParser in;
    private final PackumentBuilder builder = new PackumentBuilder();

    private PackumentParser(JsonFactory factory, JsonParser in) {
        this.factory = factory;
        this.in = in;
    }

    /** @throws IOException when the body is not a JSON object */
    static PackumentBuilder parse(byte[] body) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .build();
        try (JsonParser in = factory.createParser(body)) {
            if (in.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("not a JSON object");
            }
            PackumentParser parser = new PackumentParser(factory, in);
            parser.document();
            return parser.builder;
        }
    }

    private void document() throws IOException {
        for (String key = nextMember(); key != null; key = nextMember()) {
            if (key.equals("versions") && isObject()) {
                for (String version = nextMember(); version != null; version = nextMember()) {
                    version(version);
                }
            } else if (key.equals("dist-tags") && isObject()) {
                for (String tag = nextMember(); tag != null; tag = nextMember()) {
                    builder.tag(tag, text());
                }
            } else if (key.equals("time") && isObject()) {
                for (String version = nextMember(); version != null; version = nextMember()) {
                    builder.time(version, time(text()));
                }
            } else if (key.equals("modified")) {
                builder.time(key, time(text()));
            } else {
                in.skipChildren();
            }
        }
    }

    private void version(String text) throws IOException {
        Version version = Version.parse(text);
        if (version == null || !isObject()) {
            in.skipChildren();
            return;
        }
        ByteArrayOutputStream manifest = new ByteArrayOutputStream(512);
        boolean deprecated = false;
        Set<String> marks = new HashSet<>();
        try (JsonGenerator out = factory.createGenerator(manifest)) {
            out.writeStartObject();
            for (String key = nextMember(); key != null; key = nextMember()) {
                if (KEPT.contains(key)) {
                    out.writeFieldName(key);
                    out.copyCurrentStructure(in);
                } else if (key.equals("deprecated") && in.hasToken(JsonToken.VALUE_STRING)) {
                    deprecated = in.getTextLength() > 0;
                    out.writeStringField(key, in.getText());
                } else if (key.equals("dist") && isObject()) {
                    dist(out, marks);
                } else if (key.equals("_npmUser")) {
                    addMembers(marks);
                } else {
                    in.skipChildren();
                }
            }
            out.writeEndObject();
        }
        builder.version(text, version, deprecated, TrustPolicy.evidence(marks), manifest.toByteArray());
    }

    private void dist(JsonGenerator out, Set<String> marks) throws IOException {
        Map<String, String> kept = new HashMap<>();
        for (String key = nextMember(); key != null; key = nextMember()) {
            if (key.equals("attestations")) {
                addMembers(marks);
            } else if (key.equals("tarball") || key.equals("integrity") || key.equals("shasum")) {
                kept.put(key, text());
            } else {
                in.skipChildren();
            }
        }
        String checksum = kept.getOrDefault("integrity", "").isEmpty() ? "shasum" : "integrity";
        out.writeStringField(checksum, kept.get(checksum));
        out.writeStringField("tarball", kept.get("tarball"));
    }

    private void addMembers(Set<String> names) throws IOException {
        if (isObject()) {
            for (String key = nextMember(); key != null; key = nextMember()) {
                if (!in.hasToken(JsonToken.VALUE_NULL)) {
                    names.add(key);
                }
                in.skipChildren();
            }
        } else {
            in.skipChildren();
        }
    }

    /** Moves to the value of the next member and returns its key, or null at the object's end. */
    private @Nullable String nextMember() throws IOException {
        String key = in.nextFieldName();
        if (key != null) {
            in.nextToken();
        }
        return key;
    }

    private boolean isObject() {
        return in.hasToken(JsonToken.START_OBJECT);
    }

    /** Empty for a value that is not a string. */
    private String text() throws IOException {
        String text = in.hasToken(JsonToken.VALUE_STRING) ? in.getText() : "";
        in.skipChildren();
        return text;
    }

    public static long time(String text) {
        try {
            // The general parser would take most of the time that a document with many versions needs.
            if (text.length() == 24 && text.endsWith("Z") && text.charAt(19) == '.') {
                long day = LocalDate.of(number(text, 0, 4), number(text, 5, 7), number(text, 8, 10))
                        .toEpochDay();
                long minute = (day * 24 + number(text, 11, 13)) * 60 + number(text, 14, 16);
                return (minute * 60 + number(text, 17, 19)) * 1000 + number(text, 20, 23);
            }
            return OffsetDateTime.parse(text).toInstant().toEpochMilli();
        } catch (DateTimeException | NumberFormatException e) {
            return Packument.NO_TIME;
        }
    }

    private static int number(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }
}
