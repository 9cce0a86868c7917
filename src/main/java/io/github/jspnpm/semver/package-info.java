/** Versions and ranges, read the way npm reads them. */
@NullMarked
package io.github.jspnpm.semver;

import org.jspecify.annotations.NullMarked;
