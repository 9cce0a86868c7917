package io.github.jspnpm.http;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** How often a failed request is repeated, and the growing pause before each repeat. */
public record RetryPolicy(int retries, double factor, long minMillis, long maxMillis) {
    /** The pause after the given number of failures; a server's wish counts up to the maximum. */
    long pauseMillis(int failures, long askedMillis) {
        // "At once" is granted only the first time, so that a restarting server gets its pause.
        if (askedMillis > 0 || (askedMillis == 0 && failures == 1)) {
            return Math.min(askedMillis, maxMillis);
        }
        return (long) Math.min(minMillis * Math.pow(factor, failures - 1), (double) maxMillis);
    }

    static boolean isTemporary(int status) {
        return status == 408 || status == 420 || status == 429 || status >= 500;
    }

    /** Reads Retry-After, in seconds or as a date; -1 when absent or unreadable. */
    static long askedMillis(@Nullable String header, Instant now) {
        if (header == null) {
            return -1;
        }
        try {
            return Math.max(0, Math.min(Long.parseLong(header.strip()), Integer.MAX_VALUE)) * 1000;
        } catch (NumberFormatException notSeconds) {
            try {
                ZonedDateTime at = ZonedDateTime.parse(header.strip(), DateTimeFormatter.RFC_1123_DATE_TIME);
                return Math.max(0, Duration.between(now, at.toInstant()).toMillis());
            } catch (DateTimeParseException notADate) {
                return -1;
            }
        }
    }
}
