/** Parts of the Maven side that read POMs and the session, and need nothing of a goal's invocation. */
@NullMarked
package io.github.jspnpm.maven.internal;

import org.jspecify.annotations.NullMarked;
