/** The part of a lockfile that this machine installs, by platform and by kind of dependency. */
@NullMarked
package io.github.jspnpm.link.internal.graph;

import org.jspecify.annotations.NullMarked;
