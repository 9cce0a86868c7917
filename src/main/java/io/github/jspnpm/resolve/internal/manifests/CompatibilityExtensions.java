package io.github.jspnpm.resolve.internal.manifests;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.store.StoredPackage;
import io.github.jspnpm.workspace.ManifestRewriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The dependencies that some published packages forgot to declare, which pnpm adds for them. The list is an npm package
 * of the Yarn project. It is fetched like any other, by a fixed checksum, and is read as data: nothing in it is run.
 */
public final class CompatibilityExtensions {
    private record Release(String version, String integrity) {}

    private static final String NAME = "@yarnpkg/extensions";
    private static final long ABSENCE_MILLIS = 24 * 3_600_000L;

    private final Settings settings;
    private final Fetcher fetcher;
    private final Events events;

    /** Lines of a selector, a tab and the fields as JSON. */
    private @Nullable String table;

    public CompatibilityExtensions(Settings settings, Fetcher fetcher, Events events) {
        this.settings = settings;
        this.fetcher = fetcher;
        this.events = events;
    }

    /** Gets the list now, for a later build that is offline. */
    public void fetch() throws IOException {
        table();
    }

    Mapping extend(String name, String version, Mapping manifest) throws IOException {
        String lines = table();
        String start = '\n' + name + '@';
        Mapping extended = manifest;
        for (int at = lines.indexOf(start); at >= 0; at = lines.indexOf(start, at + 1)) {
            int tab = lines.indexOf('\t', at);
            if (PackageSelector.parse(lines.substring(at + 1, tab)).admits(version)) {
                Node fields = Json.parse(lines.substring(tab + 1, lines.indexOf('\n', tab)), NAME);
                extended = ManifestRewriter.extend(extended, (Mapping) fields);
            }
        }
        return extended;
    }

    private synchronized String table() throws IOException {
        if (table == null) {
            table = settings.get(ResolveSettings.IGNORE_COMPATIBILITY_DB) ? "" : load();
        }
        return table;
    }

    /** A registry without the list is not asked again for a day. */
    private String load() throws IOException {
        Release release = release();
        Path file = StoreSettings.cacheDir(settings).resolve("compatibility-v1").resolve(release.version());
        if (Files.exists(file)) {
            return Files.readString(file);
        }
        Path absent = file.resolveSibling(
                Digests.sha256Hex(fetcher.client().registryFor(NAME)).substring(0, 16));
        if (absent.toFile().lastModified() > System.currentTimeMillis() - ABSENCE_MILLIS) {
            return "";
        }
        try {
            StoredPackage stored =
                    fetcher.fetch(new PackageSource.Registry(NAME, release.version(), release.integrity(), null, null));
            return remember(file, tableOf(new String(stored.read("lib/index.js"), UTF_8)));
        } catch (JspnpmException e) {
            Problem problem = e.problems().get(0);
            if (problem.code().endsWith("_404")) {
                events.detail("The registry lacks " + NAME + ", so no manifest is corrected");
                return remember(absent, "");
            }
            events.warn(Problem.of(
                            "JSPNPM_NO_COMPATIBILITY_DB",
                            "pnpm's corrections to old manifests are left out: " + problem.message())
                    .hint("The lockfile may differ from pnpm's. Set ignoreCompatibilityDb to do without them."));
            return "";
        }
    }

    /** The one that the pinned pnpm has built in. */
    private Release release() {
        if (settings.dialect().has(PnpmTrait.USES_COMPATIBILITY_LIST_2_0_1)) {
            return new Release(
                    "2.0.1",
                    "sha512-keiaqrAA+bISwaerRFkV3H2/TXB4j0cYnKsW0YVOn+daEFVrKYdW+mOdqsyljCyS24ZBY131/+bW0I6n01yH8g==");
        } else if (settings.dialect().has(PnpmTrait.USES_COMPATIBILITY_LIST_2_0_3)) {
            return new Release(
                    "2.0.3",
                    "sha512-aBzcipnRR6jJy4ta8KHBvq7EG/1tGa9RCJ3n7RG38l+cCuEf41O5mcMKssoL0FzaBqnEn6q5qWZ4xa24c0d1RQ==");
        }
        return new Release(
                "2.0.7",
                "sha512-W4NK2qnraaHzZlGdeNVJdDYJzG6ZIpkrfBum7S2xyhgQb3WA3Jz4RaKpqFol1P3Y7/xFZuivmITAObSHKym8Kw==");
    }

    private String remember(Path file, String text) {
        try {
            AtomicFiles.write(file, text);
        } catch (IOException e) {
            events.detail("Cannot write " + file + ": " + e.getMessage());
        }
        return text;
    }

    /** The script is one literal, which is JSON5 but for its quotes, one constant and one list that shares a value. */
    public static String tableOf(String script) {
        String literal = script.substring(script.indexOf("= [") + 2, script.lastIndexOf(']') + 1)
                .replaceAll("\\[(`[^`]*`)]:", "$1:")
                .replace('`', '"')
                .replace("optionalPeerDep", "{optional: true}")
                .replace("...[", "[[")
                .replaceAll("]\\.map\\((\\w+) => \\[\\s*\\1,", "],")
                .replace("]),", "],");
        StringBuilder lines = new StringBuilder("\n");
        for (Node entry : ((Sequence) Json.parseJson5(literal, NAME)).items()) {
            List<Node> pair = ((Sequence) entry).items();
            for (String selector : pair.get(0) instanceof Sequence many ? many.texts() : ((Sequence) entry).texts()) {
                lines.append(selector)
                        .append('\t')
                        .append(Json.write(pair.get(1), ""))
                        .append('\n');
            }
        }
        return lines.toString();
    }
}
