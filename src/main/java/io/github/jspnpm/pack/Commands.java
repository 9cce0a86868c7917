package io.github.jspnpm.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.manifest.PackageName;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that a manifest declares to be executable. */
final class Commands {
    private final Set<String> paths = new HashSet<>();
    private @Nullable String folder;

    Commands(Mapping manifest) {
        Node bin = manifest.get("bin");
        if (bin instanceof Mapping commands) {
            for (Map.Entry<String, String> command : commands.textEntries().entrySet()) {
                if (PackageName.isValid(PackageName.withoutScope(command.getKey()))
                        || command.getKey().equals("$")) {
                    paths.add(plain(command.getValue()));
                }
            }
        } else if (bin instanceof Scalar path) {
            paths.add(plain(path.text()));
        } else if (bin == null && manifest.mapping("directories").get("bin") instanceof Scalar directory) {
            String name = plain(directory.text());
            folder = name.isEmpty() ? "" : name + "/";
        }
        for (String path : manifest.mapping("publishConfig").texts("executableFiles")) {
            paths.add(plain(path));
        }
    }

    boolean includes(String path) {
        return paths.contains(path)
                || (folder != null
                        && path.startsWith(folder)
                        && !path.startsWith(".", folder.length())
                        && path.indexOf("/.", folder.length()) < 0);
    }

    /** Whether a script's first line ends in a carriage return, which Unix takes for part of the interpreter's name. */
    static boolean hasBrokenShebang(Path file) throws IOException {
        String head;
        try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
            head = new String(in.readNBytes(4096), UTF_8);
        }
        int end = head.indexOf('\n');
        return (head.startsWith("#!") || head.startsWith("\uFEFF#!")) && end > 0 && head.charAt(end - 1) == '\r';
    }

    private static String plain(String written) {
        String path = written.replace('\\', '/');
        while (path.startsWith("./")) {
            path = path.substring(2);
        }
        return path.endsWith("/") ? path.substring(0, path.length() - 1) : path.equals(".") ? "" : path;
    }
}
