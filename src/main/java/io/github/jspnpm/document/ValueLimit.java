package io.github.jspnpm.document;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;

/** Counts the values of one document, so that an absurd one is refused before it has filled the heap. */
final class ValueLimit {
    /** A value with its key takes up to half of this, which leaves room for the document's text. */
    private static final int HEAP_BYTES_PER_VALUE = 400;

    private static final long MOST = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_VALUE;

    private final String label;
    private long values;

    ValueLimit(String label) {
        this.label = label;
    }

    void count(int line) {
        if (++values > MOST) {
            throw Problem.of(
                            "JSPNPM_LIMIT", "The document has more values than the limit of " + MOST + " for this heap")
                    .at(new Location(label, line))
                    .hint("Check that it is the file you mean, or raise -Xmx in MAVEN_OPTS.")
                    .failure();
        }
    }
}
