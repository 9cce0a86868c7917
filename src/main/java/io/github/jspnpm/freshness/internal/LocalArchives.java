package io.github.jspnpm.freshness.internal;

import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Compares {@code file:} archives with the lockfile, which the store and {@code node_modules} cannot do for them. */
public final class LocalArchives {
    private static final String FILE = "file:";

    private LocalArchives() {}

    /** The package's archive, if that is on the disk and is not the one that was locked; else null. */
    public static @Nullable Path changed(LockedPackage locked, Path lockfileFolder) throws IOException {
        if (!(locked.resolution() instanceof Resolution.Tarball tarball)
                || !tarball.url().startsWith(FILE)
                || tarball.integrity() == null) {
            return null;
        }
        Path file = FileNames.resolve(lockfileFolder, tarball.url().substring(FILE.length()))
                .normalize();
        if (!Files.isRegularFile(file)) {
            return null;
        }
        for (String checksum : tarball.integrity().strip().split(" ")) {
            String algorithm = checksum.substring(0, Math.max(0, checksum.indexOf('-')));
            if (algorithm.matches("sha(1|256|384|512)") && checksum.equals(algorithm + "-" + digest(file, algorithm))) {
                return null;
            }
        }
        return file;
    }

    /** Fails with every archive that has changed. */
    public static void verify(Collection<LockedPackage> packages, Path lockfileFolder, Workspace workspace)
            throws IOException {
        Findings findings = new Findings();
        for (LockedPackage locked : packages) {
            Path file = changed(locked, lockfileFolder);
            if (file != null) {
                findings.error(
                        Problem.of(
                                        "ERR_PNPM_TARBALL_INTEGRITY",
                                        workspace.label(file) + " has changed since it was locked in "
                                                + Lockfile.FILE_NAME)
                                .hint(
                                        "If the file was changed on purpose, install without frozenLockfile, and commit the lockfile."));
            }
        }
        findings.failOnErrors();
    }

    private static String digest(Path file, String algorithm) throws IOException {
        MessageDigest digest = Digests.of("SHA-" + algorithm.substring("sha".length()));
        try (InputStream content = new DigestInputStream(Files.newInputStream(file), digest)) {
            content.transferTo(OutputStream.nullOutputStream());
        }
        return Base64.getEncoder().encodeToString(digest.digest());
    }
}
