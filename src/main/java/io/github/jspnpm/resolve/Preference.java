package io.github.jspnpm.resolve;

/**
 * A reason to choose some versions of a package over others. The weights of all that a version meets add up.
 */
record Preference(Selector selector, int weight) {
    /** A version that a sibling of the dependent, or of one of its ancestors, was resolved to. */
    static final int NEARBY = 1;

    /** What a project asks for. */
    static final int DECLARED = 1_000;

    static final int LOCKED = 1_000_000;
}
