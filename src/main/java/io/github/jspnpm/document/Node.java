package io.github.jspnpm.document;

/** A value in a JSON or YAML document. Equality ignores lines and the order of keys. */
public sealed interface Node permits Scalar, Sequence, Mapping {
    /** Where the value starts, or its key if it has one; 0 for a value that was not read from a file. */
    int line();
}
