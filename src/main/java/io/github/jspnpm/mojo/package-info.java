/** The goals. Each makes one call of the core library, through {@code api}. */
@NullMarked
package io.github.jspnpm.mojo;

import org.jspecify.annotations.NullMarked;
