package io.github.jspnpm.resolve.internal.versions;

/**
 * A reason to choose some versions of a package over others. The weights of all that a version meets add up.
 */
public record VersionPreference(VersionSelector selector, int weight) {
    /** A version that a sibling of the dependent, or of one of its ancestors, was resolved to. */
    public static final int NEARBY = 1;

    /** What a project asks for. */
    public static final int DECLARED = 1_000;

    public static final int LOCKED = 1_000_000;
}
