/** The paths, folders and links of which {@code node_modules} is made, on each operating system. */
@NullMarked
package io.github.jspnpm.link.internal.disk;

import org.jspecify.annotations.NullMarked;
