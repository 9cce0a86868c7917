package io.github.jspnpm.edit;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.manifest.Specifier;
import java.util.List;

/**
 * One item of {@code packages} for {@code add}.
 *
 * @param alias empty when only the package itself can tell its name
 * @param specifier empty when the user gave none
 */
record Request(String alias, String specifier) {
    static Request parse(String text) {
        PackageSelector selector = PackageSelector.parse(text);
        boolean bareArchive = selector.range() == null && Specifier.parse("", text) instanceof Specifier.Archive;
        boolean sshAddress = text.matches("[\\w.-]+@[\\w-]+(\\.[\\w-]+)+:.+");
        if (PackageName.isValid(selector.name()) && !bareArchive && !sshAddress) {
            return new Request(
                    selector.name(), requireNonNullElse(selector.range(), "").strip());
        }
        for (String protocol : List.of("npm:", "jsr:", "workspace:")) {
            PackageSelector inner = PackageSelector.parse(text.substring(text.indexOf(':') + 1));
            if (text.startsWith(protocol) && PackageName.isValid(inner.name())) {
                String range = requireNonNullElse(inner.range(), protocol.equals("jsr:") ? "latest" : "");
                return new Request(inner.name(), protocol.equals("npm:") ? range : protocol + range);
            }
        }
        if (Specifier.parse("", text) instanceof Specifier.Registry
                || text.startsWith("@")
                || text.startsWith("catalog:")) {
            throw Problem.of("ERR_PNPM_INVALID_PACKAGE_NAME", Json.quote(text) + " does not name a package")
                    .hint(
                            "In packages, separate the items with commas, and write each as name, name@range or an address.")
                    .failure();
        }
        return new Request(
                "",
                text.matches("\\w[\\w.-]*/[\\w.-]+(#.*)?") && Specifier.parse("", text) instanceof Specifier.Other
                        ? "github:" + text
                        : text);
    }
}
