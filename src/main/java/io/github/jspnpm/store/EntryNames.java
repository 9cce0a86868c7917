package io.github.jspnpm.store;

import io.github.jspnpm.document.Json;
import java.util.StringJoiner;

/** Turns the names in an archive into paths that stay inside the package's folder. */
final class EntryNames {
    private EntryNames() {}

    /** The path below the archive's top folder, whatever that is called (even {@code /}); empty when nothing is left. */
    static String belowTopFolder(String name) throws ArchiveException {
        String slashed = name.replace('\\', '/');
        if (slashed.indexOf('\0') >= 0) {
            throw unsafe(name);
        }
        if (!slashed.contains("./") && !slashed.contains("//") && !slashed.endsWith(".") && !slashed.endsWith("/")) {
            return slashed.substring(slashed.indexOf('/') + 1);
        }
        StringJoiner path = new StringJoiner("/");
        String[] parts = slashed.split("/");
        for (int i = 0; i < parts.length; i++) {
            if (parts[i].equals("..")) {
                throw unsafe(name);
            }
            if ((i > 0 || parts.length == 1) && !parts[i].isEmpty() && !parts[i].equals(".")) {
                path.add(parts[i]);
            }
        }
        return path.toString();
    }

    private static ArchiveException unsafe(String name) {
        return new ArchiveException(
                ArchiveException.Kind.UNSAFE, "the entry " + Json.quote(name) + " leads out of the package's folder");
    }
}
