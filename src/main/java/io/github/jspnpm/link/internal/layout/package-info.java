/** What {@code node_modules} is to hold, as data. The two sub-packages each work out one kind of layout. */
@NullMarked
package io.github.jspnpm.link.internal.layout;

import org.jspecify.annotations.NullMarked;
