package io.github.jspnpm.config;

import io.github.jspnpm.document.Mapping;

/** What an install does, and how it lays out {@code node_modules}. */
public final class LinkSettings {
    public static final Setting<Boolean> FROZEN_LOCKFILE = Setting.flag(
            "frozenLockfile",
            false,
            "Fails when the lockfile is out of date, and never writes it. By default true in CI when there is a lockfile.");
    public static final Setting<Boolean> LOCKFILE_ONLY =
            Setting.flag("lockfileOnly", false, "Updates the lockfile and leaves node_modules alone.");
    public static final Setting<Boolean> SHARED_WORKSPACE_LOCKFILE = Setting.flag(
            "sharedWorkspaceLockfile", true, "Keeps one lockfile at the root, and not one in each project.");
    public static final Setting<Mapping> PATCHED_DEPENDENCIES =
            Setting.mapping("patchedDependencies", "Patch files by package, with an optional version or range.");
    public static final Setting<Mapping> SUPPORTED_ARCHITECTURES = Setting.mapping(
            "supportedArchitectures", "The os, cpu and libc values whose optional packages are installed.");
    public static final Setting<Boolean> ENGINE_STRICT =
            Setting.flag("engineStrict", false, "Fails on a package whose engines field excludes the Node version.");

    private LinkSettings() {}
}
