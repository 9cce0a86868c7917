package io.github.jspnpm.run.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the system says of a file without reading it. Any write changes it, even one that leaves the content as it was.
 *
 * @param mode the permission bits; a fixed value where the system has none
 * @param modified in nanoseconds, as is {@code changed}
 * @param changed the change time, which no program can set back; 0 where the system has none
 * @param link the target of a link, else empty
 * @param hardLinked whether the file has other names
 */
public record FileStamp(
        Kind kind, int mode, long size, long inode, long modified, long changed, String link, boolean hardLinked) {
    /** What is at a path. */
    public enum Kind {
        FILE,
        FOLDER,
        LINK,
        /** This user may not look at it, and so no script of theirs can. */
        UNREADABLE
    }

    static final FileStamp UNREADABLE = new FileStamp(Kind.UNREADABLE, 0, 0, 0, 0, 0, "", false);

    /** Whether files have modes, inodes and change times. */
    public static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

    private static final int TYPE_BITS = 0xF000;
    private static final int FILE_TYPE = 0x8000;
    private static final int FOLDER_TYPE = 0x4000;
    private static final int LINK_TYPE = 0xA000;
    private static final int PERMISSION_BITS = 0777;

    /** Null when nothing is there, or something without content such as a socket. A last link is not followed. */
    public static @Nullable FileStamp of(Path path) throws IOException {
        try {
            return UNIX ? onUnix(path) : elsewhere(path);
        } catch (NoSuchFileException e) {
            return null;
        } catch (AccessDeniedException e) {
            return UNREADABLE;
        } catch (FileSystemException e) {
            Path parent = path.getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                return null;
            }
            throw e;
        }
    }

    /** The stamp of what a path leads to through all links; null when that is missing. */
    static @Nullable FileStamp behind(Path path) throws IOException {
        return Files.exists(path) ? of(path.toRealPath()) : null;
    }

    public boolean isFolder() {
        return kind == Kind.FOLDER;
    }

    /** Whether the content was written since an earlier stamp. A change of mode or owner alone is not enough. */
    public boolean isRewrittenSince(FileStamp earlier) {
        return kind != earlier.kind || size != earlier.size || inode != earlier.inode || modified != earlier.modified;
    }

    /** The stamp of a file as it is seen through a link. */
    FileStamp through(FileStamp way) {
        return new FileStamp(kind, mode, size, inode, modified, Math.max(changed, way.changed), way.link, hardLinked);
    }

    /** The methods that a record gets for free are slow to start in a cold JVM. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileStamp stamp
                && !isRewrittenSince(stamp)
                && mode == stamp.mode
                && changed == stamp.changed
                && link.equals(stamp.link);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(modified ^ inode);
    }

    @Override
    public String toString() {
        return size + " " + inode + " " + changed + " " + modified;
    }

    private static @Nullable FileStamp onUnix(Path path) throws IOException {
        Map<String, ?> facts =
                Files.readAttributes(path, "unix:mode,size,ino,nlink,ctime,lastModifiedTime", NOFOLLOW_LINKS);
        int mode = (Integer) requireNonNull(facts.get("mode"));
        Kind kind =
                switch (mode & TYPE_BITS) {
                    case FILE_TYPE -> Kind.FILE;
                    case FOLDER_TYPE -> Kind.FOLDER;
                    case LINK_TYPE -> Kind.LINK;
                    default -> null;
                };
        return kind == null
                ? null
                : new FileStamp(
                        kind,
                        mode & PERMISSION_BITS,
                        (Long) requireNonNull(facts.get("size")),
                        (Long) requireNonNull(facts.get("ino")),
                        ((FileTime) requireNonNull(facts.get("lastModifiedTime"))).to(TimeUnit.NANOSECONDS),
                        ((FileTime) requireNonNull(facts.get("ctime"))).to(TimeUnit.NANOSECONDS),
                        kind == Kind.LINK ? FileNames.text(Files.readSymbolicLink(path)) : "",
                        kind == Kind.FILE && (Integer) requireNonNull(facts.get("nlink")) > 1);
    }

    private static @Nullable FileStamp elsewhere(Path path) throws IOException {
        BasicFileAttributes facts = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        long modified = facts.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        // A junction is a folder and "other".
        if (facts.isSymbolicLink() || (facts.isDirectory() && facts.isOther())) {
            Path target = facts.isSymbolicLink() ? Files.readSymbolicLink(path) : path.toRealPath();
            return new FileStamp(Kind.LINK, PERMISSION_BITS, 0, 0, modified, 0, FileNames.text(target), false);
        }
        Kind kind = facts.isDirectory() ? Kind.FOLDER : Kind.FILE;
        return facts.isOther() ? null : new FileStamp(kind, PERMISSION_BITS, facts.size(), 0, modified, 0, "", false);
    }
}
