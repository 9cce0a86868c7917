/** The records that the JSON reports are written from. */
@NullMarked
package io.github.jspnpm.report.internal;

import org.jspecify.annotations.NullMarked;
