package io.github.jspnpm.resolve;

import io.github.jspnpm.workspace.Project;
import org.jspecify.annotations.Nullable;

/**
 * What one specifier stands for.
 *
 * @param project the project of the workspace that it leads to, if any
 */
public record Picked(String name, String version, @Nullable Project project) {}
