/** Which registry serves a package, how it is reached, and the requests that it answers. */
@NullMarked
package io.github.jspnpm.registry;

import org.jspecify.annotations.NullMarked;
