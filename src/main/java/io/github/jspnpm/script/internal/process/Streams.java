package io.github.jspnpm.script.internal.process;

import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a command reads and writes.
 *
 * @param in null for a command that finds its input at an end at once
 */
public record Streams(@Nullable InputStream in, OutputStream out, OutputStream err) {}
