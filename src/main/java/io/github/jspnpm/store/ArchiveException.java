package io.github.jspnpm.store;

import java.io.IOException;

/** An archive that cannot be stored. The message completes a sentence that names the package. */
public final class ArchiveException extends IOException {
    private static final long serialVersionUID = 1L;

    /** What is wrong with an archive. */
    public enum Kind {
        /** Other bytes than the integrity promises. */
        MISMATCH("ERR_PNPM_TARBALL_INTEGRITY"),
        /** A web page. */
        PAGE("ERR_PNPM_TARBALL_EXTRACT"),
        /** No tar archive, or a broken one. */
        MALFORMED("ERR_PNPM_TARBALL_EXTRACT"),
        /** A name that leads out of the package. */
        UNSAFE("ERR_PNPM_PATH_TRAVERSAL"),
        /** Past one of the limits. */
        TOO_LARGE("ERR_PNPM_TARBALL_TOO_LARGE");

        private final String code;

        Kind(String code) {
            this.code = code;
        }

        public String code() {
            return code;
        }
    }

    private final Kind kind;

    ArchiveException(Kind kind, String reason) {
        super(reason);
        this.kind = kind;
    }

    static ArchiveException malformed(String detail) {
        return new ArchiveException(Kind.MALFORMED, "it is no valid package archive (" + detail + ")");
    }

    static ArchiveException tooLarge(String limit) {
        return new ArchiveException(Kind.TOO_LARGE, "the archive is past the limit of " + limit);
    }

    public Kind kind() {
        return kind;
    }
}
