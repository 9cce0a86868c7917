package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Takes the checkout's place out of paths and texts, so that checkouts in different folders get the same keys. */
public final class CheckoutPaths {
    private final Path root;
    private final String rootText;

    /** The workspace's folder, and those above it as far as the checkout goes. */
    private final List<Path> folders = new ArrayList<>();

    /** @param root the workspace's folder */
    public CheckoutPaths(Path root) {
        this.root = root;
        rootText = FileNames.text(root);
        int inCheckout = 1;
        for (Path folder = root; folder.getParent() != null; folder = folder.getParent()) {
            folders.add(folder);
            if (Files.exists(folder.resolve(".git"))) {
                return;
            } else if (PlainFiles.isFile(folder.resolve("pom.xml"))) {
                inCheckout = folders.size();
            }
        }
        folders.subList(Math.min(inCheckout, folders.size()), folders.size()).clear();
    }

    /** The folder of the Git repository, or else of the highest POM. It is the workspace's or lies above that. */
    public Path top() {
        return folders.isEmpty() ? root : folders.get(folders.size() - 1);
    }

    boolean isInWorkspace(String path) {
        return PathPatterns.isBelow(path, rootText);
    }

    /** The way from the workspace's folder to an absolute path with slashes. */
    public String relative(String path) {
        return isInWorkspace(path)
                ? path.substring(rootText.length() + 1)
                : FileNames.relative(root, FileNames.resolve(root, path));
    }

    /** The text with a mark in place of each of the checkout's folders. No variable or argument can hold that mark. */
    public String without(String text) {
        String plain = text;
        for (int i = 0; i < folders.size(); i++) {
            String mark = "\0" + i + "\0";
            plain = replace(plain, FileNames.text(folders.get(i)), mark);
            if (File.separatorChar != '/') {
                plain = replace(plain, folders.get(i).toString(), mark);
            }
        }
        return plain;
    }

    /** Only a whole path counts: {@code /app} is no part of {@code /app2} or {@code /opt/app}. */
    private static String replace(String text, String folder, String mark) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (int at = text.indexOf(folder); at >= 0; at = text.indexOf(folder, Math.max(at + 1, copied))) {
            if (!isInName(text, at - 1) && !isInName(text, at + folder.length())) {
                result.append(text, copied, at).append(mark);
                copied = at + folder.length();
            }
        }
        return copied == 0 ? text : result.append(text, copied, text.length()).toString();
    }

    private static boolean isInName(String text, int index) {
        return index >= 0
                && index < text.length()
                && !Character.isWhitespace(text.charAt(index))
                && "/\\:;,='\"[]".indexOf(text.charAt(index)) < 0;
    }
}
