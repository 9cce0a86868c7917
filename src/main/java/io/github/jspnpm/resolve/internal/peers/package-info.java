/** The second pass: installs missing peers, binds each peer to its provider, and makes one variant for each result. */
@NullMarked
package io.github.jspnpm.resolve.internal.peers;

import org.jspecify.annotations.NullMarked;
