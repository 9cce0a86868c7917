package io.github.jspnpm.config.internal.pnpm;

import io.github.jspnpm.semver.Version;
import org.jspecify.annotations.Nullable;

/**
 * The pnpm whose behaviour applies to a workspace. Code asks it for a {@link PnpmTrait} by name, and never compares
 * version numbers.
 */
public final class PnpmDialect {
    public static final int OLDEST = 9;
    public static final int LATEST = 12;

    private final int major;
    private final @Nullable String pin;

    PnpmDialect(int major, @Nullable String pin) {
        this.major = major;
        this.pin = pin;
    }

    /** The dialect of a major version that the workspace does not pin. */
    public static PnpmDialect ofMajor(int major) {
        return new PnpmDialect(major, null);
    }

    public boolean has(PnpmTrait trait) {
        return trait.isOf(major);
    }

    /** Like {@link #has}, but also true without a pin, since the team may then use any version. */
    public boolean mayHave(PnpmTrait trait) {
        return pin == null || has(trait);
    }

    /** Like {@link #has}, but false without a pin. It suits a refusal that other versions of pnpm do not make. */
    public boolean surelyHas(PnpmTrait trait) {
        return pin != null && has(trait);
    }

    /** Whether a name alone allows the install scripts of a package that no registry serves. That ended in 10.34. */
    public boolean allowsBuildsByNameAlone() {
        Version pinned = pin == null ? null : Version.parse(pin);
        return major == 9 || (pinned != null && pinned.major() == 10 && pinned.minor() < 34);
    }

    /** For messages, checksums and the settings' defaults. */
    public int major() {
        return major;
    }

    /** The version or range that the root manifest pins, without its hash; null when it pins none. */
    public @Nullable String pin() {
        return pin;
    }
}
