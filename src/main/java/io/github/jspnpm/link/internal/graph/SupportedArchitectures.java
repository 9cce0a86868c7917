package io.github.jspnpm.link.internal.graph;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.lockfile.Platforms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads {@code supportedArchitectures}: as three lists, as a list of platforms, or with that list under "fetch". */
final class SupportedArchitectures {
    private static final String CURRENT = "current";

    private SupportedArchitectures() {}

    /** A package is installed when it fits one of these. An empty list in one of them admits everything. */
    static List<Platforms> of(Settings settings, Host host) {
        Node value = settings.get(LinkSettings.SUPPORTED_ARCHITECTURES).orElse(Mapping.EMPTY);
        if (value instanceof Mapping mapping && (mapping.has("fetch") || mapping.has("resolve"))) {
            value = Objects.requireNonNullElse(mapping.get("fetch"), Mapping.EMPTY);
        }
        if (value instanceof Mapping axes) {
            return List.of(crossed(axes, host));
        }
        List<String> tags = value instanceof Sequence list
                ? list.texts()
                : List.of(((Scalar) value).text().split(","));
        List<Platforms> targets = new ArrayList<>();
        for (String tag : tags.isEmpty() ? List.of(CURRENT) : tags) {
            Platforms named = tag.equals(CURRENT) ? crossed(Mapping.EMPTY, host) : PlatformNames.ofTag(tag.strip());
            if (named.os().isEmpty() || named.cpu().isEmpty()) {
                throw Problem.of(
                                "JSPNPM_INVALID_SETTING",
                                "supportedArchitectures lists \"" + tag + "\", which is no platform")
                        .at(settings.location(LinkSettings.SUPPORTED_ARCHITECTURES))
                        .hint("Write it like linux-x64, linux-arm64-musl or darwin-arm64, or write \"current\".")
                        .failure();
            }
            targets.add(named);
        }
        return targets;
    }

    private static Platforms crossed(Mapping axes, Host host) {
        List<String> libc = host.libc().isEmpty() ? List.of() : axis(axes, "libc", host.libc());
        return new Platforms(axis(axes, "os", host.os()), axis(axes, "cpu", host.cpu()), libc);
    }

    private static List<String> axis(Mapping axes, String name, String current) {
        List<String> values = new ArrayList<>(axes.texts(name));
        if (values.isEmpty() || values.contains(CURRENT)) {
            values.add(current);
        }
        return values;
    }
}
