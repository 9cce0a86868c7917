package io.github.jspnpm.edit.internal.oldlockfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.semver.Range;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;

/**
 * A specifier of Yarn 2 and later, in pnpm's words.
 *
 * @param patches the paths of the user's patches as they are written, where {@code ~/} is the workspace's folder
 */
public record BerrySpecifier(String text, List<String> patches) {
    private static final String PATCH = "patch:";

    public static BerrySpecifier parse(String alias, String specifier) {
        String text = withoutParameters(specifier);
        if (text.startsWith(PATCH) && text.contains("#")) {
            return patched(
                    alias, text.substring(PATCH.length(), text.indexOf('#')), text.substring(text.indexOf('#') + 1));
        } else if (text.startsWith("npm:") && text.indexOf('@') < 0) {
            text = text.substring("npm:".length());
        } else if (text.startsWith("portal:")) {
            // Like a portal, and unlike a link, a copied folder gets its dependencies installed.
            text = "file:" + text.substring("portal:".length());
        } else {
            text = text.replaceFirst("#(head|tag|commit)=", "#").replaceFirst("#semver=", "#semver:");
        }
        return new BerrySpecifier(text, List.of());
    }

    private static BerrySpecifier patched(String alias, String source, String paths) {
        PackageSelector inner = PackageSelector.parse(decode(source));
        BerrySpecifier plain = parse(alias, requireNonNullElse(inner.range(), "*"));
        List<String> patches = new ArrayList<>(plain.patches());
        for (String path : paths.split("&", -1)) {
            // Yarn's own patches only teach packages its way of installing.
            if (!decode(path).contains("builtin<")) {
                patches.add(decode(path).replaceFirst("^optional!", ""));
            }
        }
        boolean renamed = !inner.name().equals(alias) && Range.parse(plain.text()) != null;
        return new BerrySpecifier(renamed ? "npm:" + inner.name() + "@" + plain.text() : plain.text(), patches);
    }

    static String withoutParameters(String specifier) {
        return specifier.replaceFirst("::\\w+=.*", "");
    }

    static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }
}
