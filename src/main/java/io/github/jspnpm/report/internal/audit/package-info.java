/** Asking the registry which locked packages have known vulnerabilities. */
@NullMarked
package io.github.jspnpm.report.internal.audit;

import org.jspecify.annotations.NullMarked;
