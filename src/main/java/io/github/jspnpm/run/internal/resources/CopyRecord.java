package io.github.jspnpm.run.internal.resources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.run.internal.files.FileStamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Which files in a module's build folder are our copies, and for which execution. After a header, each has a line with
 * its stamp, its execution and its path from the classes folder, between tabs.
 */
final class CopyRecord {
    /** The stamp of a copy that may or may not have been written, which is ours whatever is there. */
    static final String UNKNOWN = "?";

    private static final String HEADER = "jspnpm resources 2";

    /** Version 1 had a file for each execution, named after it, with a path on each line. */
    private static final String FIRST_HEADER = "jspnpm resources 1";

    private static final String FIRST_ENDING = ".lst";

    /** @param stamp see {@link #stampOf} */
    record Copy(String execution, String stamp) {}

    private final Path file;
    private final Path classes;
    private final Map<Path, Copy> copies = new TreeMap<>();
    private final List<Path> outdated = new ArrayList<>();
    private String saved = "";

    /** @param alone false if lists of version 1 beside the file are of the same module, and are to be taken in */
    CopyRecord(Path file, Path classes, boolean alone) throws IOException {
        this.file = file;
        this.classes = classes;
        for (Path other : alone ? List.<Path>of() : FileTrees.list(requireNonNull(file.getParent()))) {
            String name = FileNames.name(other);
            if (name.endsWith(FIRST_ENDING)) {
                read(other, name.substring(0, name.length() - FIRST_ENDING.length()));
                outdated.add(other);
            }
        }
        if (PlainFiles.isFile(file)) {
            saved = read(file, "");
        }
    }

    /** The form in which an execution's id is kept. */
    static String plain(String execution) {
        return execution.replace('/', '-').replace('\t', ' ').replace('\n', ' ');
    }

    /** Changes when anybody writes the file. Empty when no file is there. */
    static String stampOf(Path copy) throws IOException {
        FileStamp stamp = FileStamp.of(copy);
        return stamp == null || stamp.kind() != FileStamp.Kind.FILE ? "" : stamp.size() + " " + stamp.modified();
    }

    /** Live, by absolute path. */
    Map<Path, Copy> copies() {
        return copies;
    }

    void save() throws IOException {
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        for (Map.Entry<Path, Copy> copy : copies.entrySet()) {
            text.append(copy.getValue().stamp()).append('\t');
            text.append(copy.getValue().execution()).append('\t');
            text.append(FileNames.relative(classes, copy.getKey()).replace('\n', '\0'))
                    .append('\n');
        }
        if (copies.isEmpty()) {
            FileChanges.delete(file);
        } else if (!saved.contentEquals(text)) {
            AtomicFiles.write(file, text.toString());
        }
        saved = copies.isEmpty() ? "" : text.toString();
        for (Path list : outdated) {
            FileChanges.delete(list);
        }
    }

    private String read(Path list, String executionOfFirstVersion) throws IOException {
        String text = new String(PlainFiles.read(list), UTF_8);
        String[] lines = text.split("\n", -1);
        for (int i = 1; i < lines.length - 1; i++) {
            String[] fields = lines[i].split("\t", 3);
            if (lines[0].equals(FIRST_HEADER)) {
                copies.put(pathOf(lines[i]), new Copy(executionOfFirstVersion, UNKNOWN));
            } else if (lines[0].equals(HEADER) && fields.length == 3) {
                copies.put(pathOf(fields[2]), new Copy(fields[1], fields[0]));
            }
        }
        return text;
    }

    private Path pathOf(String written) {
        return FileNames.resolve(classes, written.replace('\0', '\n')).normalize();
    }
}
