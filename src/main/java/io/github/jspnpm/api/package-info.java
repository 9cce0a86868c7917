/**
 * The core library's one entrance. Start at {@link io.github.jspnpm.api.Jspnpm}; the other types are its requests and
 * results. It needs no Maven on the class path.
 */
@NullMarked
package io.github.jspnpm.api;

import org.jspecify.annotations.NullMarked;
