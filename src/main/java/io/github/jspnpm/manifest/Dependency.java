package io.github.jspnpm.manifest;

/**
 * One entry of a dependency field.
 *
 * @param alias the name under which the package is installed
 */
public record Dependency(DependencyField field, String alias, String specifier) {}
