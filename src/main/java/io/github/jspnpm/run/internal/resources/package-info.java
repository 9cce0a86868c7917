/** The option {@code resources}: its entries, and their copies in what Maven packages. */
@NullMarked
package io.github.jspnpm.run.internal.resources;

import org.jspecify.annotations.NullMarked;
