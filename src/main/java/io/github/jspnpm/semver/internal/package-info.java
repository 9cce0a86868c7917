/** Single versions, read and compared with semver4j. */
@NullMarked
package io.github.jspnpm.semver.internal;

import org.jspecify.annotations.NullMarked;
