package io.github.jspnpm.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.freshness.Pnpmfiles;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.graph.PlatformCheck;
import io.github.jspnpm.link.internal.pnpm.CurrentLockfile;
import io.github.jspnpm.link.internal.state.Checksum;
import io.github.jspnpm.link.internal.state.NulSeparatedFields;
import io.github.jspnpm.link.internal.state.StoredLayout;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the plans of recent installs, so that an install into an empty checkout neither parses nor checks a lockfile
 * that it has seen before. A file holds a header, the lockfile's bytes, the plan's fields and a checksum of those.
 */
final class PlanCache {
    private static final String HEADER = "jspnpm link plan 2 ";

    /** A plan replaces whichever other has its place, so the cache needs no pruning. */
    private static final int PLACES = 32;

    private final LockfileFolder root;
    private final byte[] header;
    private final Path file;

    PlanCache(LockfileFolder root, String inputs) {
        this.root = root;
        this.header = HEADER.concat(inputs).concat("\n").getBytes(UTF_8);
        this.file = StoreSettings.cacheDir(root.settings())
                .resolve("plans-v1")
                .resolve(Integer.toString(Math.floorMod(inputs.hashCode(), PLACES)));
    }

    /** Whether a plan was made from these very inputs, which shows that the lockfile is up to date. */
    boolean exists() throws IOException {
        return fields() != null;
    }

    @Nullable
    Plan read(Map<String, DependencyGroups> importers, PlatformCheck host) throws IOException {
        NulSeparatedFields in = fields();
        if (in == null
                || !in.next().equals(describe(importers))
                || (in.flag() && !in.next().equals(host.node()))) {
            return null;
        }
        String decisiveNode = in.next();
        CurrentLockfile lockfile = CurrentLockfile.read(in);
        return host.isNode(decisiveNode) ? new Plan(importers, StoredLayout.read(in), decisiveNode, lockfile) : null;
    }

    void write(Plan plan, PlatformCheck host, Events events) {
        if (!isUsable() || !StoredLayout.canHold(plan.layout)) {
            return;
        }
        StringBuilder out = new StringBuilder();
        NulSeparatedFields.append(out, describe(plan.importers), Boolean.toString(host.askedForNode()));
        if (host.askedForNode()) {
            NulSeparatedFields.append(out, host.node());
        }
        NulSeparatedFields.append(out, plan.nodeVersion);
        plan.lockfile.write(out);
        StoredLayout.write(plan.layout, out);
        String fields = out.toString();
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            bytes.write(header);
            bytes.write(Files.readAllBytes(root.lockfile()));
            bytes.write(("\0" + new Checksum().add(fields).text() + "\0" + fields).getBytes(UTF_8));
            AtomicFiles.write(file, bytes.toByteArray());
        } catch (IOException e) {
            events.detail("The link plan is not kept: " + e);
        }
    }

    /** A cache inside the workspace could have come with the checkout, and a plan says where files are written. */
    private boolean isUsable() {
        return root.workspace().sharesLockfile()
                && !file.startsWith(root.workspace().root())
                && !LinkSettings.movesVirtualStore(root.settings())
                && Pnpmfiles.of(root.workspace()).isEmpty();
    }

    private @Nullable NulSeparatedFields fields() throws IOException {
        if (!isUsable()
                || !Files.isReadable(file)
                || !Files.isRegularFile(root.lockfile())
                || file.toRealPath().startsWith(root.folder())) {
            return null;
        }
        byte[] lockfile = Files.readAllBytes(root.lockfile());
        byte[] bytes = Files.readAllBytes(file);
        int end = header.length + lockfile.length;
        if (bytes.length <= end
                || bytes[end] != 0
                || !Arrays.equals(bytes, 0, header.length, header, 0, header.length)
                || !Arrays.equals(bytes, header.length, end, lockfile, 0, lockfile.length)) {
            return null;
        }
        String text = new String(bytes, end + 1, bytes.length - end - 1, UTF_8);
        NulSeparatedFields in = new NulSeparatedFields(text, 0);
        String checksum = in.next();
        return !checksum.isEmpty()
                        && checksum.equals(new Checksum()
                                .add(text.substring(checksum.length() + 1))
                                .text())
                ? in
                : null;
    }

    private static String describe(Map<String, DependencyGroups> importers) {
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, DependencyGroups> importer : importers.entrySet()) {
            text.append(importer.getKey())
                    .append(':')
                    .append(importer.getValue().letters())
                    .append('\n');
        }
        return text.toString();
    }
}
