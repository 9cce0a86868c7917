package io.github.jspnpm.packlist;

import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells the symbolic links that stay inside a package, wherever it is unpacked, from the others. */
final class InnerLinks {
    private static final int MAX_HOPS = 40;

    private InnerLinks() {}

    /**
     * The relative target of a link, or null if following it would at any step leave {@code root}.
     *
     * @param root a real path
     */
    static @Nullable String target(Path root, Path relative) throws IOException {
        Path link = root.resolve(relative);
        Path folder = Objects.requireNonNull(link.getParent());
        Path target = relativeTarget(root, link);
        if (target == null) {
            return null;
        }
        Deque<Path> ahead = new ArrayDeque<>();
        pushNames(target, ahead);
        Path at = folder;
        int hops = 0;
        while (!ahead.isEmpty()) {
            Path next = at.resolve(ahead.pop()).normalize();
            if (!next.startsWith(root)) {
                return null;
            }
            if (Files.isSymbolicLink(next)) {
                Path further = relativeTarget(root, next);
                if (further == null || ++hops > MAX_HOPS) {
                    return null;
                }
                pushNames(further, ahead);
            } else {
                at = next;
            }
        }
        String text = FileNames.text(target);
        return text.isEmpty() ? "." : text;
    }

    private static @Nullable Path relativeTarget(Path root, Path link) throws IOException {
        Path target = Files.readSymbolicLink(link);
        if (!target.isAbsolute()) {
            return target;
        }
        Path real = Files.exists(target) ? target.toRealPath() : target.normalize();
        return real.startsWith(root) ? Objects.requireNonNull(link.getParent()).relativize(real) : null;
    }

    private static void pushNames(Path path, Deque<Path> ahead) {
        for (int i = path.getNameCount() - 1; i >= 0; i--) {
            ahead.push(path.getName(i));
        }
    }
}
