package io.github.jspnpm.script;

import io.github.jspnpm.manifest.Manifest;
import java.nio.file.Path;

/**
 * A package whose scripts can be run: a project or an installed dependency.
 *
 * @param label what its output and its failures are named by
 */
public record ScriptPackage(String label, Path directory, Manifest manifest) {}
