/** Turns a dependency into a package, with one source for each kind of specifier: registry, disk, git or address. */
@NullMarked
package io.github.jspnpm.resolve.internal.sources;

import org.jspecify.annotations.NullMarked;
