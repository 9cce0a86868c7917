/** The steps of an install, and the sharing of installs among the modules of a build. */
@NullMarked
package io.github.jspnpm.install.internal;

import org.jspecify.annotations.NullMarked;
