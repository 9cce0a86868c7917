package io.github.jspnpm.resolve;

/** A peer dependency as its package declares it. */
record Peer(String specifier, boolean optional) {}
