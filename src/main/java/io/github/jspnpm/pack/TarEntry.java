package io.github.jspnpm.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.apache.commons.compress.archivers.zip.ZipEncoding;

/**
 * The header of one entry of a tarball. Tar allows several spellings of the same header, and the integrity of a
 * published package depends on which is used. This class fixes the spelling, whatever the library prefers.
 */
final class TarEntry extends TarArchiveEntry {
    /** The date that npm gives every entry. Zero would upset tools that turn the archive into a zip. */
    private static final FileTime MODIFIED = FileTime.fromMillis(499_162_500_000L);

    /** The last bytes of mode, owner, group, size and time. */
    private static final int[] NUMBER_ENDS = {107, 115, 123, 135, 147};

    private static final int LINK_NAME_OFFSET = 157;
    private static final int DEVICE_OFFSET = 329;

    private TarEntry(String path, byte type, boolean executable, long size, String target) {
        super(path, type, true);
        setMode(executable ? 0755 : 0644);
        setSize(size);
        setLinkName(target);
        setLastModifiedTime(MODIFIED);
        setNames("", "");
    }

    static TarEntry file(String path, boolean executable, long size) {
        return new TarEntry(path, LF_NORMAL, executable, size, "");
    }

    static TarEntry link(String path, String target) {
        return new TarEntry(path, LF_SYMLINK, true, 0, target);
    }

    static TarEntry paxHeader(int size) {
        return new TarEntry("PaxHeader", LF_PAX_EXTENDED_HEADER_LC, false, size, "");
    }

    /** Numbers end in NUL and not in a space, device numbers stay empty, and a long name is cut at a byte. */
    @Override
    public void writeEntryHeader(byte[] header, ZipEncoding encoding, boolean starMode) throws IOException {
        super.writeEntryHeader(header, encoding, false);
        for (int end : NUMBER_ENDS) {
            header[end] = 0;
        }
        Arrays.fill(header, DEVICE_OFFSET, DEVICE_OFFSET + 2 * DEVLEN, (byte) 0);
        putName(getName(), header, 0);
        putName(getLinkName(), header, LINK_NAME_OFFSET);
        // The checksum counts its own field as spaces.
        Arrays.fill(header, CHKSUM_OFFSET, CHKSUM_OFFSET + CHKSUMLEN, (byte) ' ');
        TarUtils.formatCheckSumOctalBytes(TarUtils.computeCheckSum(header), header, CHKSUM_OFFSET, CHKSUMLEN);
    }

    private static void putName(String name, byte[] header, int offset) {
        System.arraycopy(Arrays.copyOf(name.getBytes(UTF_8), NAMELEN), 0, header, offset, NAMELEN);
    }
}
