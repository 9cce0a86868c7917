/** The rules that a workspace must keep, checked without the network and without writing. */
@NullMarked
package io.github.jspnpm.validate;

import org.jspecify.annotations.NullMarked;
