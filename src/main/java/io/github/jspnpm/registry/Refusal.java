package io.github.jspnpm.registry;

import io.github.jspnpm.error.Problem;

/**
 * A registry's no to a publication.
 *
 * @param text the registry's own words, which may be empty
 */
public record Refusal(int status, String text, Problem problem) {}
