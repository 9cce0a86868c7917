/**
 * The procedure of pnpm 9 to 11, which were written in JavaScript. It takes all projects together, reads every manifest
 * again, and binds peers along every path, so it writes other lockfiles than pnpm 12 does.
 */
@NullMarked
package io.github.jspnpm.resolve.internal.classic;

import org.jspecify.annotations.NullMarked;
