package io.github.jspnpm.edit.internal.importing;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmPin;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.semver.Range;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes out of the root's manifest what would make pnpm refuse the workspace: the pins of the old tool. */
final class PackageManagerPins {
    private static final Pattern ONLY_ALLOW = Pattern.compile("\\b(only-allow(?:@\\S+)? )(?:npm|yarn)\\b");

    private final Manifest manifest;
    private final ImportedFiles files;
    private final ImportReport report;

    PackageManagerPins(Manifest manifest, ImportedFiles files, ImportReport report) {
        this.manifest = manifest;
        this.files = files;
        this.report = report;
    }

    /** The name of the tool that {@code packageManager} pins, or null. */
    static @Nullable String toolOf(Manifest manifest) {
        String pin = manifest.document().text("packageManager");
        return pin == null ? null : PackageSelector.parse(pin).name();
    }

    /** Returns the pnpm that applies afterwards. */
    PnpmDialect release() throws IOException {
        Mapping document = manifest.document();
        String pin = document.text("packageManager");
        if (pin != null
                && isOld(
                        requireNonNull(toolOf(manifest)),
                        PackageSelector.parse(pin).range())) {
            remove(List.of("packageManager"), pin.replaceFirst("\\+.*", ""));
        }
        Node engines = document.mapping("devEngines").get("packageManager");
        List<Node> managers = engines instanceof Sequence list
                ? list.items()
                : Stream.ofNullable(engines).toList();
        if (engines != null
                && managers.stream()
                        .allMatch(each ->
                                each instanceof Mapping engine && isOld(engine.text("name"), engine.text("version")))) {
            remove(List.of("devEngines", "packageManager"), engines.toString());
        }
        PnpmDialect dialect = PnpmPin.dialectOf(files.document(manifest.label()).tree(), manifest.label());
        String wanted = document.mapping("engines").text("pnpm");
        Range range = wanted == null ? null : Range.parse(wanted);
        if (wanted != null
                && (range == null || !range.intersects(requireNonNull(Range.parse(dialect.major() + ".x"))))) {
            remove(List.of("engines", "pnpm"), wanted);
        }
        String guard = manifest.scripts().getOrDefault("preinstall", "");
        if (ONLY_ALLOW.matcher(guard).find()) {
            String changed = ONLY_ALLOW.matcher(guard).replaceAll("$1pnpm");
            files.edit(manifest.label(), text -> text.set(List.of("scripts", "preinstall"), changed));
            report.changed(manifest.label(), "the preinstall script allows only pnpm now");
        }
        return dialect;
    }

    private static boolean isOld(@Nullable String tool, @Nullable String version) {
        return !"pnpm".equals(tool) || (version != null && version.matches("[\\^~=v]*[1-8]\\b.*"));
    }

    private void remove(List<String> path, String value) throws IOException {
        files.edit(manifest.label(), document -> document.remove(path));
        report.changed(
                manifest.label(),
                "took out " + String.join(".", path) + ", which was " + value + " (today's pnpm would refuse to run)");
    }
}
