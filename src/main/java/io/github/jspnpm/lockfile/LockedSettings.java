package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import java.util.LinkedHashMap;
import java.util.Map;

/** The {@code settings} block. It stays a mapping because newer pnpm versions record more in it. */
public record LockedSettings(Mapping values) {
    private static final int DEFAULT_SUFFIX_LENGTH = 1000;

    /** The block as pnpm writes it, which leaves out the newer settings while they have their defaults. */
    public static LockedSettings of(
            boolean autoInstallPeers,
            boolean dedupePeers,
            boolean excludeLinksFromLockfile,
            int peersSuffixMaxLength,
            boolean injectWorkspacePackages) {
        Map<String, Node> values = new LinkedHashMap<>();
        values.put("autoInstallPeers", Scalar.of(autoInstallPeers));
        if (dedupePeers) {
            values.put("dedupePeers", Scalar.of(true));
        }
        values.put("excludeLinksFromLockfile", Scalar.of(excludeLinksFromLockfile));
        if (peersSuffixMaxLength != DEFAULT_SUFFIX_LENGTH) {
            values.put("peersSuffixMaxLength", Scalar.of(peersSuffixMaxLength));
        }
        if (injectWorkspacePackages) {
            values.put("injectWorkspacePackages", Scalar.of(true));
        }
        return new LockedSettings(Mapping.of(values));
    }

    public boolean autoInstallPeers() {
        return !values.has("autoInstallPeers") || values.isTrue("autoInstallPeers");
    }

    public boolean dedupePeers() {
        return values.isTrue("dedupePeers");
    }

    public boolean excludeLinksFromLockfile() {
        return values.isTrue("excludeLinksFromLockfile");
    }

    public int peersSuffixMaxLength() {
        String text = values.text("peersSuffixMaxLength");
        return text != null && text.matches("\\d{1,9}") ? Integer.parseInt(text) : DEFAULT_SUFFIX_LENGTH;
    }

    public boolean injectWorkspacePackages() {
        return values.isTrue("injectWorkspacePackages");
    }
}
