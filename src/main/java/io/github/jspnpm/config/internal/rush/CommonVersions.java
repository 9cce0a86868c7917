package io.github.jspnpm.config.internal.rush;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What {@code common-versions.json} prefers, and what {@code repo-state.json} remembers of that. */
public final class CommonVersions {
    private static final String PREFERRED = "preferredVersions";

    private final RushFile file;
    private final SortedMap<String, String> preferred = new TreeMap<>();
    private final Map<String, List<String>> alternatives = new HashMap<>();
    private final boolean implicit;
    private final @Nullable String recordedHash;

    private final @Nullable Version rush;

    /** @param rush the version of Rush that writes the lockfile; null for the latest */
    CommonVersions(Path root, @Nullable Version rush) throws IOException {
        this.rush = rush;
        this.file = RushFile.read(root, RushRepository.CONFIG + "common-versions.json");
        for (String name : file.object(PREFERRED).fields().keys()) {
            preferred.put(name, file.object(PREFERRED).requiredText(name));
        }
        RushFile allowed = file.object("allowedAlternativeVersions");
        for (String name : allowed.fields().keys()) {
            alternatives.put(name, allowed.texts(name));
        }
        this.implicit = !file.fields().has("implicitlyPreferredVersions") || file.flag("implicitlyPreferredVersions");
        this.recordedHash = RushFile.read(root, RushRepository.CONFIG + "repo-state.json")
                .fields()
                .text("preferredVersionsHash");
    }

    /** Ranges by package. */
    public Map<String, String> preferred() {
        return Collections.unmodifiableMap(preferred);
    }

    /** Whether a range on which all projects agree is preferred too. */
    public boolean prefersImplicitly() {
        return implicit;
    }

    /** Whether a preference that is stated can narrow the range on which all projects agree. */
    public boolean narrowsAgreedRanges() {
        return isRushSince(131, 5);
    }

    /** Whether the preferences apply to what the pnpmfile returns, and not to what it is given. */
    public boolean applyAfterHooks() {
        return isRushSince(158, 0);
    }

    /** Whether a range is exempt from the preferences. */
    public boolean isAlternative(String name, String range) {
        return alternatives.getOrDefault(name, List.of()).contains(range);
    }

    /** The place of {@code preferredVersions} if they have changed since Rush wrote the lockfile; else null. */
    public @Nullable Location changedSinceLocked() {
        if (recordedHash == null) {
            return null;
        }
        byte[] text = Json.write(Mapping.ofTexts(preferred), "").getBytes(UTF_8);
        boolean same =
                recordedHash.equals(HexFormat.of().formatHex(Digests.of("SHA-1").digest(text)));
        return same ? null : file.location(PREFERRED);
    }

    /** Text that differs whenever any of the answers does. */
    public String describe() {
        return Json.write(file.fields(), "") + recordedHash + rush;
    }

    private boolean isRushSince(int minor, int patch) {
        return rush == null || rush.compareTo(new Version(5, minor, patch, "")) >= 0;
    }
}
