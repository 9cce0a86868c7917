/** Maven's session, reactor, settings and log, in the core's terms. */
@NullMarked
package io.github.jspnpm.maven;

import org.jspecify.annotations.NullMarked;
