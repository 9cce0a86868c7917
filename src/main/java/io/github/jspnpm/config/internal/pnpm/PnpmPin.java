package io.github.jspnpm.config.internal.pnpm;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads which pnpm a workspace asks for, by {@code packageManager} or {@code devEngines.packageManager}. */
public final class PnpmPin {
    private PnpmPin() {}

    /** Without a pin, or with one that admits every later version, the latest applies. */
    public static PnpmDialect dialectOf(Mapping manifest, String label) {
        String version = versionIn(manifest);
        int start = 0;
        while (version != null && start < version.length() && "^~>=v ".indexOf(version.charAt(start)) >= 0) {
            start++;
        }
        int major = 0;
        for (int i = start;
                version != null && i < version.length() && major < 1000 && Character.isDigit(version.charAt(i));
                i++) {
            major = major * 10 + Character.digit(version.charAt(i), 10);
        }
        if (version == null || major == 0 || (version.startsWith(">") && !version.contains("<"))) {
            return PnpmDialect.ofMajor(PnpmDialect.LATEST);
        }
        if (major < PnpmDialect.OLDEST) {
            throw Problem.of(
                            "JSPNPM_UNSUPPORTED_PNPM",
                            "packageManager pins pnpm " + version
                                    + ", whose lockfile (version 6 or older) is not supported")
                    .at(new Location(label, manifest.line("packageManager")))
                    .hint(
                            "Run \"mvn jspnpm:import\", which converts the lockfile and keeps its versions. Then pin pnpm "
                                    + PnpmDialect.OLDEST + " or newer.")
                    .failure();
        }
        return new PnpmDialect(Math.min(major, PnpmDialect.LATEST), version);
    }

    private static @Nullable String versionIn(Mapping manifest) {
        String pinned = manifest.text("packageManager");
        if (pinned != null && pinned.startsWith("pnpm@")) {
            int hash = pinned.indexOf('+');
            return pinned.substring("pnpm@".length(), hash < 0 ? pinned.length() : hash);
        }
        Node managers = manifest.mapping("devEngines").get("packageManager");
        if (managers != null) {
            for (Node manager : managers instanceof Sequence list ? list.items() : List.of(managers)) {
                if (manager instanceof Mapping engine && "pnpm".equals(engine.text("name"))) {
                    return engine.text("version");
                }
            }
        }
        return null;
    }
}
