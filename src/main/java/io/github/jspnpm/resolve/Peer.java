package io.github.jspnpm.resolve;

/**
 * A peer dependency as its package declares it.
 *
 * @param implied whether only {@code peerDependenciesMeta} names it
 */
record Peer(String specifier, boolean optional, boolean implied) {}
