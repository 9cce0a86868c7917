package io.github.jspnpm.resolve.internal.manifests;

/**
 * A peer dependency as its package declares it.
 *
 * @param implied whether only {@code peerDependenciesMeta} names it
 */
public record PeerDependency(String specifier, boolean optional, boolean implied) {}
