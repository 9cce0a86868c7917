/** What the reports share: the records that their JSON is written from, and the cleaning of text. */
@NullMarked
package io.github.jspnpm.report.internal;

import org.jspecify.annotations.NullMarked;
