package io.github.jspnpm.fetch;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.http.Http;
import io.github.jspnpm.http.TransferException;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.store.ArchiveException;
import io.github.jspnpm.store.Integrity;
import io.github.jspnpm.store.Store;
import io.github.jspnpm.store.StoredPackage;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** Brings an archive into the store, and words what can go wrong on the way. */
final class Archives {
    private final Store store;
    private final RegistryClient client;

    private final Downloads downloads;

    Archives(Store store, RegistryClient client, Downloads downloads) {
        this.downloads = downloads;
        this.store = store;
        this.client = client;
    }

    StoredPackage download(String label, String url, @Nullable String integrity) throws IOException {
        Integrity expected = integrity == null ? null : Integrity.parse(integrity, label);
        return client.download(label, url, response -> {
            try {
                Downloads.Measured archive = new Downloads.Measured(response.body());
                StoredPackage stored = add(archive, expected, label);
                downloads.add(archive);
                return stored;
            } catch (ArchiveException e) {
                ArchiveException.Kind kind = e.kind();
                // The right bytes would be as wrong a second time.
                boolean lasting = kind == ArchiveException.Kind.UNSAFE
                        || kind == ArchiveException.Kind.TOO_LARGE
                        || (kind == ArchiveException.Kind.MALFORMED && expected != null);
                if (lasting) {
                    throw response.problem(kind.code(), reason(e))
                            .hint(remedy(e))
                            .failure();
                }
                throw TransferException.inContent(kind.code(), reason(e), remedy(e));
            }
        });
    }

    StoredPackage read(PackageSource.LocalTarball source) throws IOException {
        String label = source.label();
        Integrity expected = source.integrity() == null ? null : Integrity.parse(source.integrity(), label);
        String heading = "Cannot read " + label + " from " + FileNames.text(source.file()) + ": ";
        if (!Files.isRegularFile(source.file())) {
            throw Problem.of("ERR_PNPM_TARBALL_READ_LOCAL_TARBALL", heading + "there is no such file")
                    .hint("Put the archive there, or correct the file: dependency.")
                    .failure();
        }
        try (InputStream in = Files.newInputStream(source.file())) {
            return add(in, expected, label);
        } catch (ArchiveException e) {
            throw Problem.of(e.kind().code(), heading + reason(e))
                    .hint(
                            e.kind() == ArchiveException.Kind.MISMATCH
                                    ? "If the file was changed on purpose, install without frozenLockfile."
                                    : "Pack the archive again.")
                    .failure();
        }
    }

    private StoredPackage add(InputStream archive, @Nullable Integrity expected, String label) throws IOException {
        try {
            return store.add(archive, expected, label);
        } catch (ArchiveException | TransferException | InterruptedIOException | ClosedByInterruptException e) {
            throw e;
        } catch (IOException e) {
            throw store.cannotWrite(label, e).failure(e);
        }
    }

    private static String reason(ArchiveException fault) {
        return String.valueOf(fault.getMessage());
    }

    private static String remedy(ArchiveException fault) {
        return switch (fault.kind()) {
            case PAGE -> Http.LOGIN_PAGE_HINT;
            case MISMATCH ->
                "Nothing was stored. The server sends other content than was locked. If you trust the new content,"
                        + " remove the package's entry from pnpm-lock.yaml and install again.";
            case MALFORMED, UNSAFE, TOO_LARGE -> "Nothing was stored. Use another version, and tell its publisher.";
        };
    }
}
