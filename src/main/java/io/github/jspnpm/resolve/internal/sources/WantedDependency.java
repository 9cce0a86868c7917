package io.github.jspnpm.resolve.internal.sources;

import io.github.jspnpm.http.Addresses;

/** A dependency as a manifest declares it, after overrides and catalogs. */
public record WantedDependency(String alias, String specifier, boolean optional, boolean injected) {
    /** The specifier as messages show it. */
    String shownSpecifier() {
        return Addresses.redactIfAddress(specifier);
    }

    public WantedDependency withSpecifier(String other) {
        return new WantedDependency(alias, other, optional, injected);
    }
}
