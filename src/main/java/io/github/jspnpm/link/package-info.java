/** Lays out {@code node_modules} from a lockfile: a plan without the disk, and then the disk brought in line with it. */
@NullMarked
package io.github.jspnpm.link;

import org.jspecify.annotations.NullMarked;
