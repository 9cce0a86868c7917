package io.github.jspnpm.resolve;

import io.github.jspnpm.http.Addresses;

/** A dependency as a manifest declares it, after overrides and catalogs. */
record Wanted(String alias, String specifier, boolean optional, boolean injected) {
    /** The specifier as messages show it. */
    String shownSpecifier() {
        return Addresses.redactIfAddress(specifier);
    }

    Wanted withSpecifier(String other) {
        return new Wanted(alias, other, optional, injected);
    }
}
