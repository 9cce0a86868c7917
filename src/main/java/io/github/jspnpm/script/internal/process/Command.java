package io.github.jspnpm.script.internal.process;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A process to start. The arguments are in the form that {@link ProcessBuilder} passes on faithfully. */
public record Command(List<String> arguments, Path directory, Map<String, String> variables) {}
