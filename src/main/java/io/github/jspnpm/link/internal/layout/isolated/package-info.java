/** pnpm's default layout, in which each package has a slot in the virtual store and sees only its own dependencies. */
@NullMarked
package io.github.jspnpm.link.internal.layout.isolated;

import org.jspecify.annotations.NullMarked;
