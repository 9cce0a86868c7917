/** The first pass: gives every dependency of every project a package, and keeps locked versions where they fit. */
@NullMarked
package io.github.jspnpm.resolve.internal.tree;

import org.jspecify.annotations.NullMarked;
