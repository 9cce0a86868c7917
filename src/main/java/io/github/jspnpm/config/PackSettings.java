package io.github.jspnpm.config;

import java.nio.file.Path;
import java.util.Optional;

/** How tarballs are made and published. */
public final class PackSettings {
    public static final Setting<Optional<Path>> PACK_DESTINATION =
            Setting.path("packDestination", "The folder for tarballs. By default target/jspnpm.");
    public static final Setting<Optional<Path>> OUT = Setting.path(
                    "out", "The path of each tarball, with %s for its name and %v for its version.")
            .optionOnly();
    public static final Setting<Integer> PACK_GZIP_LEVEL =
            Setting.number("packGzipLevel", 6, "The compression of tarballs, from 0 to 9.");
    public static final Setting<Boolean> EMBED_README =
            Setting.flag("embedReadme", false, "Puts the readme's text into the packed manifest.");
    public static final Setting<Boolean> SKIP_MANIFEST_OBFUSCATION = Setting.flag(
            "skipManifestObfuscation",
            false,
            "Keeps packageManager and the publishing scripts in the packed manifest.");
    public static final Setting<Boolean> DRY_RUN = Setting.flag(
                    "dryRun",
                    false,
                    "Has pack, publish, version, exec and scripts that are asked for on the command line only show what they would do. The lifecycle still installs, builds and tests, and scripts such as prepack still run.")
            .optionOnly();
    public static final Setting<Optional<String>> NEW_VERSION = Setting.optionalText(
                    "newVersion", "The version that the version goal sets, and that pack and publish give to tarballs.")
            .optionOnly();
    public static final Setting<Boolean> VERSION_FROM_POM = Setting.flag(
                    "versionFromPom",
                    false,
                    "Gives tarballs the version of their Maven module, and leaves the sources alone.")
            .optionOnly();
    public static final Setting<Boolean> OVERRIDE_CHANGESETS = Setting.flag(
                    "overrideChangesets", false, "Replaces versions even where Changesets manages them.")
            .optionOnly();
    public static final Setting<Optional<String>> TAG = Setting.optionalText(
            "tag",
            "The dist-tag to publish under. By default latest, and for a prerelease its first word, such as beta.");
    public static final Setting<Optional<String>> ACCESS = Setting.optionalText(
            "access", "Publishes as public or restricted. By default as publishConfig.access or the registry says.");
    public static final Setting<Optional<String>> OTP = Setting.optionalText(
            "otp", "A one-time password for publishing. The repository's own files cannot set this.");
    public static final Setting<Boolean> GIT_CHECKS = Setting.flag(
            "gitChecks",
            false,
            "Publishes only from a clean checkout of publishBranch that is not behind its upstream.");
    public static final Setting<Optional<String>> PUBLISH_BRANCH = Setting.optionalText(
            "publishBranch", "The branch to publish from. It turns gitChecks on. By default main or master.");
    public static final Setting<Integer> PUBLISH_WAIT_TIMEOUT = Setting.number(
            "publishWaitTimeout",
            0,
            "Milliseconds to wait for the registry to list a version before its dependents follow.");
    public static final Setting<Boolean> REPORT_SUMMARY = Setting.flag(
            "reportSummary",
            false,
            "Lists what was published in pnpm-publish-summary.json, and how scripts ended in pnpm-exec-summary.json.");
    public static final Setting<Boolean> PROVENANCE =
            Setting.flag("provenance", false, "Not supported: publish fails when it is true.");

    private PackSettings() {}
}
