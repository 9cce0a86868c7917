package io.github.jspnpm.resolve;

/** A dependency as a manifest declares it, after overrides and catalogs. */
record Wanted(String alias, String specifier, boolean optional, boolean injected) {
    Wanted withSpecifier(String other) {
        return new Wanted(alias, other, optional, injected);
    }
}
