package io.github.jspnpm.store;

/** What one archive may hold. Each limit is several times what the largest published packages need. */
final class ArchiveLimits {
    static final int MAX_HEADER_BYTES = 1 << 20;

    private static final long MAX_BYTES = 4L << 30;
    private static final int MAX_ENTRIES = 250_000;
    private static final int MAX_NAME = 4096;
    private static final int MAX_ALL_NAMES = 32 << 20;

    /** Past this size, an archive must not have grown more than {@link #MAX_RATIO} times. */
    private static final long RATIO_FLOOR = 256 << 20;

    private static final int MAX_RATIO = 200;

    private int entries;
    private long announced;
    private long names;

    /** Counts an entry by its header, so that a huge one is refused before any of it is unpacked. */
    void admit(String name, long size) throws ArchiveException {
        checkSize(size);
        announced += size;
        checkSize(announced);
        names += name.length();
        if (++entries > MAX_ENTRIES) {
            throw ArchiveException.tooLarge(MAX_ENTRIES + " entries");
        }
        if (name.length() > MAX_NAME) {
            throw ArchiveException.tooLarge(MAX_NAME + " characters in a name");
        }
        if (names > MAX_ALL_NAMES) {
            throw ArchiveException.tooLarge((MAX_ALL_NAMES >> 20) + " MiB of names");
        }
    }

    static void checkSize(long bytes) throws ArchiveException {
        if (bytes > MAX_BYTES) {
            throw ArchiveException.tooLarge((MAX_BYTES >> 30) + " GiB");
        }
    }

    static void checkGrowth(long packed, long unpacked) throws ArchiveException {
        if (unpacked > RATIO_FLOOR && unpacked > packed * MAX_RATIO) {
            throw ArchiveException.tooLarge(
                    MAX_RATIO + "-fold compression for more than " + (RATIO_FLOOR >> 20) + " MiB");
        }
        // Headers and padding come on top of the content.
        checkSize(unpacked / 2);
    }
}
