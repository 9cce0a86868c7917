/** A workspace's projects, catalogs and graph, and the selection of projects. */
@NullMarked
package io.github.jspnpm.workspace;

import org.jspecify.annotations.NullMarked;
