package io.github.jspnpm.registry;

import io.github.jspnpm.error.Problem;
import org.jspecify.annotations.Nullable;

/** A registry's answer to the request for a package's metadata. */
public sealed interface Metadata {
    /** The JSON document, with what a later request revalidates it by. */
    @SuppressWarnings("ArrayRecordComponent") // Documents are large, and the receiver takes this one over.
    record Fresh(
            byte[] body, @Nullable String etag, @Nullable String lastModified) implements Metadata {}

    /** The caller's copy is current. */
    record Unchanged() implements Metadata {}

    /** The registry has no such package. */
    record Missing(Problem problem) implements Metadata {}
}
