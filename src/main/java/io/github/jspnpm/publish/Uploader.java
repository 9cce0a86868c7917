package io.github.jspnpm.publish;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.registry.Refusal;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.semver.internal.SingleVersions;
import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Sends tarballs to their registries, one at a time. */
final class Uploader {
    private static final long POLL_MILLIS = 1000;

    private final Settings settings;
    private final RegistryClient client;
    private final Events events;

    Uploader(Settings settings, RegistryClient client, Events events) {
        this.settings = settings;
        this.client = client;
        this.events = events;
    }

    /** Returns false when the registry turns out to have the version already. */
    boolean send(Release release, Upload upload) throws IOException {
        Refusal refusal = client.publish(release.registry(), release.name(), upload.body(), otp());
        if (refusal == null) {
            return true;
        }
        // Registries disagree on the status for a version that exists, so the listing is asked instead.
        if (refusal.status() != 401 && exists(release, refusal)) {
            return false;
        }
        Problem problem = refusal.problem();
        throw Problem.of("ERR_PNPM_FAILED_TO_PUBLISH", "Cannot publish " + release.id() + ". " + problem.message())
                .hint(remedy(refusal)
                        + "\nWhen that is mended, run the same command again: what is already published is skipped.")
                .failure();
    }

    private static String remedy(Refusal refusal) {
        if (refusal.text().matches("(?is).*(one-time pass|\\be?otp\\b).*")) {
            return "Give a fresh one-time password with -Djspnpm.otp, or use a token that needs none.";
        }
        return switch (refusal.status()) {
            case 404, 405 ->
                "Check that the registry takes uploads, which a group or proxy repository does not, and that the credentials may publish this name.";
            case 409 -> "A registry takes each version once, even after it was unpublished. Choose a new one.";
            case 413 -> "Leave files out with files or .npmignore, or raise the registry's limit.";
            default -> refusal.problem().hint();
        };
    }

    /** Waits, if the settings ask for it, until the registry shows a version that it has taken. */
    void await(Release release) throws IOException {
        int timeout = settings.get(PackSettings.PUBLISH_WAIT_TIMEOUT);
        long deadline = System.nanoTime() + timeout * 1_000_000L;
        while (timeout > 0) {
            Listing listing = listing(release);
            if (!listing.isKnown()) {
                events.warn(Problem.of(
                                "JSPNPM_CANNOT_WAIT",
                                "publishWaitTimeout has no effect, since the credentials may not read "
                                        + release.name())
                        .hint("Give them that right, or remove the setting."));
                return;
            } else if (listing.versions().contains(release.version())) {
                return;
            }
            long left = (deadline - System.nanoTime()) / 1_000_000;
            if (left <= 0) {
                throw Problem.of(
                                "ERR_PNPM_PUBLISH_AVAILABILITY_TIMEOUT",
                                "The registry took " + release.id() + " but does not list it after " + timeout + " ms")
                        .hint("Run the same command again later, or raise publishWaitTimeout.")
                        .failure();
            }
            try {
                Thread.sleep(Math.min(left, POLL_MILLIS));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("Interrupted while waiting for " + release.id());
            }
        }
    }

    /** Says so when a plain install of the package will get a version that the user may not expect. */
    void warnAboutLatest(Release release, Listing listing) {
        Version version = requireNonNull(SingleVersions.parse(release.version()));
        String listed = listing.latest();
        Version latest = listed == null ? null : SingleVersions.parse(listed);
        if (listing.isKnown()
                && listing.versions().isEmpty()
                && version.isPrerelease()
                && !release.tag().equals(Release.LATEST)) {
            events.warn(Problem.of(
                            "JSPNPM_FIRST_IS_PRERELEASE",
                            release.id() + " is tagged " + release.tag()
                                    + ", but most registries serve a package's first version as latest too")
                    .hint("That ends with the first release."));
        } else if (latest != null
                && !latest.isPrerelease()
                && SingleVersions.isHigher(latest, version)
                && release.tag().equals(Release.LATEST)) {
            events.warn(Problem.of(
                            "JSPNPM_LATEST_MOVES_BACK",
                            release.id() + " becomes latest in place of the higher " + latest)
                    .hint("For releases of an older line, set tag to another word."));
        }
    }

    /** Where the listing cannot be read, only the registry's own words tell a version that exists from a refusal. */
    private boolean exists(Release release, Refusal refusal) throws IOException {
        Listing listing = listing(release);
        return listing.isKnown()
                ? listing.versions().contains(release.version())
                : refusal.text()
                        .matches(
                                "(?is).*(EPUBLISHCONFLICT|previously published|pre-existing version|already (exists|present|published)).*");
    }

    private Listing listing(Release release) throws IOException {
        return Listing.fetch(client, release.registry(), release.name());
    }

    /** A repository could otherwise fill it from any variable and have that sent to a registry of its choice. */
    private @Nullable String otp() {
        Entry entry = settings.entry(PackSettings.OTP);
        return entry == null || entry.origin() == Origin.REPOSITORY
                ? null
                : settings.get(PackSettings.OTP).orElse(null);
    }
}
