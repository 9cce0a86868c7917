package io.github.jspnpm.lockfile;

/**
 * What a project or a catalog asks for, and what that was resolved to.
 *
 * @param version a reference, as {@link SnapshotKey#referredTo} reads it
 */
public record LockedDependency(String specifier, String version) {}
