package io.github.jspnpm.edit.internal.oldlockfile;

/** The kinds of lockfile that can be imported. */
public enum Format {
    NPM,
    YARN_CLASSIC,
    /** Yarn 2 and later. */
    YARN_BERRY,
    /** Versions 5 and 6 of {@code pnpm-lock.yaml}. */
    OLD_PNPM
}
