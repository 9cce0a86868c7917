/** What the installs of one build share. */
@NullMarked
package io.github.jspnpm.install.internal;

import org.jspecify.annotations.NullMarked;
