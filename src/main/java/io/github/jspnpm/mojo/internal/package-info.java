/** What several goals take from their invocation. */
@NullMarked
package io.github.jspnpm.mojo.internal;

import org.jspecify.annotations.NullMarked;
