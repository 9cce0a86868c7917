package io.github.jspnpm.link;

import java.util.List;
import java.util.Map;

/**
 * The part of a lockfile that one machine installs. Every name and alias in it is safe as a path.
 *
 * @param importers the dependencies of each project that is installed, by its id and then by alias
 */
record PackageGraph(Map<String, Map<String, Edge>> importers, List<PackageNode> packages) {}
