package io.github.jspnpm.config;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.event.Events;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What becomes of tasks' results: test reports, and the cache that machines share. */
public final class CacheSettings {
    public static final Setting<List<String>> TEST_REPORTS = Setting.texts(
                    "testReports",
                    List.of(),
                    "The JUnit files that test scripts write, as globs from each project's folder. They are copied to surefire-reports.")
            .own();
    public static final Setting<String> REMOTE_CACHE_URL = Setting.text(
                    "remoteCacheUrl", "", "An HTTP repository that holds task results, by GET and PUT.")
            .optionOnly();
    public static final Setting<String> REMOTE_CACHE_SERVER_ID = Setting.text(
                    "remoteCacheServerId", "", "The server of settings.xml that holds the remote cache's credentials.")
            .optionOnly();
    public static final Setting<Boolean> REMOTE_CACHE_PUSH = Setting.flag(
                    "remoteCachePush", false, "Uploads task results to the remote cache.")
            .optionOnly();
    public static final Setting<Integer> REMOTE_CACHE_TIMEOUT = Setting.number(
                    "remoteCacheTimeout",
                    5000,
                    "How long a slow remote cache may hold up a build in all, in milliseconds.")
            .optionOnly();
    public static final Setting<Mapping> REMOTE_CACHE = Setting.mapping(
                    "remoteCache",
                    "A Turborepo cache's url and team, and privateKey and trustedKeys for signing. Also read from pnpm's config.yaml and PNPM_REMOTE_CACHE_* variables.")
            .optionOnly();

    /** The fields of {@code remoteCache} that have an effect, with the ends of their variables' names. */
    private static final Map<String, String> FIELDS =
            Map.of("url", "URL", "team", "TEAM", "privateKey", "PRIVATE_KEY", "trustedKeys", "TRUSTED_KEYS");

    /** These describe what pnpm itself publishes. */
    private static final List<String> PNPM_ONLY =
            List.of("org", "publish", "keyId", "builderId", "imageDigest", "architectureBaseline", "buildEnv");

    private CacheSettings() {}

    /** The fields of {@code remoteCache} by name, each from its strongest source. No file of the repository counts. */
    public static Map<String, Entry> remoteCacheFields(Settings settings, Events events) {
        Map<String, Entry> fields = new HashMap<>();
        for (Map.Entry<String, String> field : FIELDS.entrySet()) {
            String name = "PNPM_REMOTE_CACHE_" + field.getValue();
            String value = settings.host().variable(name);
            if (value != null) {
                Location place = new Location("the variable " + name, 0);
                fields.put(
                        field.getKey(),
                        new Entry(field.getKey(), Scalar.of(value), Origin.ENVIRONMENT, place, settings.root()));
            }
        }
        for (Entry source : settings.registryEntries()) {
            if (source.key().equals(REMOTE_CACHE.name())) {
                for (Map.Entry<String, Node> field :
                        mapping(source, settings).entries().entrySet()) {
                    Entry entry = new Entry(
                            field.getKey(), field.getValue(), source.origin(), source.location(), source.base());
                    Entry other = fields.get(entry.key());
                    if (counts(entry, events)
                            && (other == null || entry.origin().compareTo(other.origin()) < 0)) {
                        fields.put(entry.key(), entry);
                    }
                }
            }
        }
        return fields;
    }

    /** The value of {@code remoteCache} or of one of its fields, which may be written as YAML or JSON text. */
    public static Mapping mapping(Entry entry, Settings settings) {
        return (Mapping) Values.convert(REMOTE_CACHE, entry, settings.host());
    }

    private static boolean counts(Entry field, Events events) {
        String name = "remoteCache." + field.key();
        if (!FIELDS.containsKey(field.key()) && !PNPM_ONLY.contains(field.key())) {
            events.warn(Problem.of("JSPNPM_UNKNOWN_SETTING", name + " is unknown and has no effect")
                    .at(field.location())
                    .hint(Spelling.suggestion(field.key(), FIELDS.keySet())
                            + "remoteCache takes url, team, privateKey and trustedKeys."));
        } else if (field.origin() == Origin.REPOSITORY && !field.key().equals("org")) {
            events.warn(Problem.of("ERR_PNPM_WORKSPACE_REMOTE_CACHE_TRUST", name + " is ignored in a workspace's file")
                    .at(field.location())
                    .hint("Give it in the POM, in pnpm's config.yaml, or as a PNPM_REMOTE_CACHE_* variable."
                            + " Only remoteCachePush turns on uploads."));
        }
        return FIELDS.containsKey(field.key())
                && field.origin() != Origin.REPOSITORY
                && !(field.value() instanceof Scalar scalar
                        && (scalar.isNull() || scalar.text().isBlank()));
    }
}
