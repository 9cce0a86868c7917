package io.github.jspnpm.pack;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Tells the user what was packed. */
final class PackReport {
    /** More tarballs than this are reported in one line. */
    private static final int MOST_LISTED = 30;

    private PackReport() {}

    /** @param unchanged the tarballs that were there already, byte for byte */
    static void write(Workspace workspace, List<Tarball> all, Set<Path> unchanged, Events events) {
        boolean dry = workspace.settings().get(PackSettings.DRY_RUN);
        List<Tarball> tarballs = new ArrayList<>(all);
        if (unchanged.size() > 1) {
            tarballs.removeIf(tarball -> unchanged.contains(tarball.file()));
            events.info(unchanged.size() + " tarballs in "
                    + shown(workspace, requireNonNull(all.get(0).file().getParent())) + " are up to date");
        }
        if (!dry && tarballs.size() > MOST_LISTED) {
            events.info("Packed " + tarballs.size() + " projects into "
                    + shown(workspace, requireNonNull(tarballs.get(0).file().getParent())));
        } else {
            for (Tarball tarball : tarballs) {
                describe(workspace, tarball, dry, events);
            }
        }
    }

    private static void describe(Workspace workspace, Tarball tarball, boolean dry, Events events) {
        events.info((dry ? "Would pack " : "Packed ") + tarball.name() + "@" + tarball.version() + ": "
                + shown(workspace, tarball.file()) + " ("
                + Words.count(tarball.paths().size(), "file") + ")");
        if (dry) {
            for (String path : new TreeSet<>(tarball.paths())) {
                events.info("  " + path);
            }
        }
    }

    private static String shown(Workspace workspace, Path path) {
        return path.startsWith(workspace.root()) ? workspace.label(path) : FileNames.text(path);
    }
}
