package io.github.jspnpm.api;

/**
 * What an edit has done.
 *
 * @param mayHaveChangedFiles false only when it is certain that manifests and settings are as they were
 */
public record EditResult(boolean mayHaveChangedFiles) {}
