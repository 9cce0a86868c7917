/** The goals. Each turns its invocation into one call of the core. */
@NullMarked
package io.github.jspnpm.mojo;

import org.jspecify.annotations.NullMarked;
