/** The licences of packages: finding them, judging them, and the notices file. */
@NullMarked
package io.github.jspnpm.report.internal.licenses;

import org.jspecify.annotations.NullMarked;
