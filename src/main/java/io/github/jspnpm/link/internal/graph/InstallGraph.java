package io.github.jspnpm.link.internal.graph;

import java.util.List;
import java.util.Map;

/**
 * The part of a lockfile that one machine installs. Every name and alias in it is safe as a path.
 *
 * @param importers the dependencies of each project that is installed, by its id and then by alias
 */
public record InstallGraph(Map<String, Map<String, DependencyTarget>> importers, List<PackageNode> packages) {}
