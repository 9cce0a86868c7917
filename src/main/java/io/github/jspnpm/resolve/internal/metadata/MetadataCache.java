package io.github.jspnpm.resolve.internal.metadata;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.registry.Metadata;
import io.github.jspnpm.registry.RegistryClient;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Packuments on disk, and their revalidation. Each is read once and asked for once, by whichever thread comes first,
 * and both results are kept, so that no choice depends on who that was.
 */
public final class MetadataCache {
    private final RegistryClient client;
    private final Path folder;
    private final Events events;
    private final Map<String, Path> registryFolders = new ConcurrentHashMap<>();
    private final Map<String, Document> documents = new ConcurrentHashMap<>();

    public MetadataCache(RegistryClient client, Path cacheDirectory, Events events) {
        this.client = client;
        this.folder = cacheDirectory.resolve("metadata-v1");
        this.events = events;
    }

    /** @param full whether fields are needed that the abbreviated document may lack */
    public Document document(String registry, String name, boolean full) {
        String key = registry + name + (full ? " full" : "");
        Document document = documents.get(key);
        if (document == null) {
            documents.putIfAbsent(key, new Document(registry, name, full));
            document = requireNonNull(documents.get(key));
        }
        return document;
    }

    private Path fileOf(String registry, String name, boolean full) {
        Path base = registryFolders.get(registry);
        if (base == null) {
            base = folder.resolve(Digests.sha256Hex(registry).substring(0, 16));
            registryFolders.put(registry, base);
        }
        // Names that differ only in case must not share a file, and Windows reserves some names whatever their ending.
        StringBuilder file = new StringBuilder(full ? "f-" : "a-");
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            boolean plain = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-' || c == '@' || c == '_';
            if (plain || c == '/') {
                file.append(plain ? c : '+');
            } else {
                file.append('%').append(Integer.toHexString(c));
            }
        }
        return base.resolve(file.length() > 150 ? Digests.sha256Hex(file.toString()) : file.toString());
    }

    /** One package in one registry. */
    public final class Document {
        private final String registry;
        private final String name;
        private final boolean full;
        private final Path file;
        private final Object asking = new Object();
        private boolean read;
        private @Nullable Packument stored;
        private long checkedAt;
        private @Nullable Packument current;
        private @Nullable JspnpmException failure;

        private Document(String registry, String name, boolean full) {
            this.registry = registry;
            this.name = name;
            this.full = full;
            this.file = fileOf(registry, name, full);
        }

        /** What the cache held when the resolution began. A damaged entry counts as none. */
        public synchronized @Nullable Packument stored() {
            if (!read) {
                read = true;
                File source = file.toFile();
                checkedAt = source.lastModified();
                if (checkedAt != 0) {
                    try (InputStream in = new FileInputStream(source)) {
                        stored = Packument.open(in.readAllBytes());
                    } catch (IOException e) {
                        events.detail("Cannot read " + file + ": " + e.getMessage());
                    }
                }
            }
            return stored;
        }

        /** When the registry last vouched for {@link #stored}. */
        public synchronized long checkedAt() {
            return checkedAt;
        }

        /** What the registry has now, with the times of its versions if any may be younger than the cutoff. */
        public Packument current(long cutoff) throws IOException {
            synchronized (asking) {
                if (failure != null) {
                    throw failure;
                }
                try {
                    if (current == null) {
                        Packument known = stored();
                        current = ask(known, full || (known != null && known.isFull()));
                    }
                    if (lacksTimes(current, cutoff) && !current.isFull() && !client.isOffline()) {
                        current = ask(null, true);
                    }
                    return current;
                } catch (JspnpmException e) {
                    failure = e;
                    throw e;
                }
            }
        }

        private Packument ask(@Nullable Packument known, boolean whole) throws IOException {
            if (client.isOffline()) {
                return offline(known);
            }
            Metadata answer;
            try {
                answer = known == null
                        ? client.metadata(registry, name, whole, null, null)
                        : client.metadata(registry, name, whole, known.etag(), known.lastModified());
            } catch (JspnpmException e) {
                Problem problem = e.problems().get(0);
                if (known == null
                        || problem.code().endsWith("_401")
                        || problem.code().endsWith("_403")) {
                    throw e;
                }
                events.warn(Problem.of("JSPNPM_STALE_METADATA", problem.message())
                        .hint("The versions of " + name + " that were cached earlier are used."));
                return known;
            }
            if (answer instanceof Metadata.Missing missing) {
                throw missing.problem().failure();
            } else if (answer instanceof Metadata.Fresh fresh) {
                return save(parse(fresh, whole));
            } else if (!file.toFile().setLastModified(System.currentTimeMillis())) {
                events.detail("Cannot touch " + file);
            }
            return requireNonNull(known);
        }

        private Packument offline(@Nullable Packument known) {
            if (known == null) {
                throw Problem.of("ERR_PNPM_NO_OFFLINE_META", "The build is offline, and " + name + " is not cached")
                        .hint("Run once without -o, and without the offline setting.")
                        .failure();
            }
            return known;
        }

        private Packument parse(Metadata.Fresh fresh, boolean whole) {
            try {
                return PackumentParser.parse(fresh.body()).build(whole, fresh.etag(), fresh.lastModified());
            } catch (IOException e) {
                throw Problem.of("ERR_PNPM_BROKEN_METADATA_JSON", registry + " sent no valid JSON for " + name)
                        .hint("Check that the address is that of an npm registry.")
                        .failure(e);
            }
        }

        private Packument save(Packument packument) {
            try {
                AtomicFiles.write(file, packument.stored());
            } catch (IOException e) {
                events.detail("Cannot write " + file + ": " + e.getMessage());
            }
            return packument;
        }
    }

    /** Whether it may hold versions younger than the cutoff, and does not say which. */
    public static boolean lacksTimes(Packument packument, long cutoff) {
        return !packument.isTimed() && packument.modified() > cutoff;
    }
}
