/** Takes task results to other checkouts and machines: which may go, the server, and signatures. */
@NullMarked
package io.github.jspnpm.run.internal.sharing;

import org.jspecify.annotations.NullMarked;
