package io.github.jspnpm.link.internal.state;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.link.internal.disk.LinkKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The record of what an install put into one folder: a line for each name, with a hash of its target if it is a link. */
public final class FolderEntries {
    private FolderEntries() {}

    /** @param target the link's text, or empty for a file */
    public static void add(StringBuilder entries, String name, String target) {
        entries.append(name).append('/').append(target.hashCode()).append('\n');
    }

    public static boolean holds(StateFile.@Nullable Listing listing, String name) {
        return listing != null && "\n".concat(listing.entries()).contains("\n" + name + "/");
    }

    static List<String> names(StateFile.Listing listing) {
        List<String> names = new ArrayList<>();
        for (String line : listing.entries().split("\n", -1)) {
            if (line.indexOf('/') > 0) {
                names.add(line.substring(0, line.indexOf('/')));
            }
        }
        return names;
    }

    /** Looks at each entry. Whatever else the folder has gained, such as a tool's cache, does not count. */
    public static boolean areThere(Path folder, StateFile.Listing listing, LinkKind links) throws IOException {
        StringBuilder found = new StringBuilder();
        for (String name : names(listing)) {
            Path entry = FileNames.resolve(folder, name);
            String target =
                    Files.exists(entry, NOFOLLOW_LINKS) ? Objects.requireNonNullElse(links.read(entry), "") : null;
            if (target == null) {
                return false;
            }
            add(found, name, target);
        }
        return listing.entries().contentEquals(found);
    }
}
