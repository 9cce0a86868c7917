package io.github.jspnpm.api;

import java.util.List;

/**
 * What was published.
 *
 * @param published each package that this call uploaded, as {@code name@version}, in the order of the uploads
 */
public record PublishResult(List<String> published) {
    public PublishResult {
        published = List.copyOf(published);
    }
}
