package io.github.jspnpm.link.internal.patches;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a unified diff, as Git and {@code pnpm patch-commit} write it. */
final class PatchReader {
    private static final String GIT = "diff --git ";
    private static final Pattern RANGES = Pattern.compile("@@ -(\\d{1,9})(?:,(\\d{1,9}))? \\+\\d+(?:,(\\d{1,9}))? @@");

    private final List<String> lines;
    private final String label;
    private int position;
    private @Nullable String from;
    private @Nullable String to;
    private @Nullable Boolean executable;
    private boolean copies;

    private PatchReader(String text, String label) {
        // Git on Windows may have turned every line end of the patch into two characters.
        boolean converted = text.contains("\r\n") && !text.replace("\r\n", "").contains("\n");
        this.lines = List.of((converted ? text.replace("\r\n", "\n") : text).split("\n", -1));
        this.label = label;
    }

    static List<FileChange> read(byte[] patch, String label) {
        String text = new String(patch, StandardCharsets.ISO_8859_1);
        PatchReader reader = new PatchReader(text.startsWith("\u00EF\u00BB\u00BF") ? text.substring(3) : text, label);
        List<FileChange> changes = new ArrayList<>();
        while (reader.position < reader.lines.size()) {
            if (reader.isAt(GIT) || reader.isAt("--- ")) {
                changes.add(reader.change());
            } else {
                reader.position++;
            }
        }
        if (changes.isEmpty() && !text.isBlank()) {
            throw reader.invalid("it changes no file", 0);
        }
        return changes;
    }

    private boolean isAt(String start) {
        return position < lines.size() && lines.get(position).startsWith(start);
    }

    private FileChange change() {
        from = null;
        to = null;
        executable = null;
        copies = false;
        if (isAt(GIT)) {
            String names = lines.get(position++).substring(GIT.length()).strip();
            // Unless the file is renamed, which further lines then say, both halves are the same name.
            from = name(names.substring(0, names.length() / 2), true);
            to = from;
        }
        while (position < lines.size() && header(lines.get(position).stripTrailing())) {
            position++;
        }
        List<Hunk> hunks = new ArrayList<>();
        List<String> binary = new ArrayList<>();
        if (isAt("GIT binary patch")) {
            for (position++; position < lines.size() && !lines.get(position).isBlank(); position++) {
                binary.add(lines.get(position).strip());
            }
        } else if (isAt("Binary files ") && to != null) {
            throw invalid("it does not hold the content of the binary file " + to, position + 1);
        }
        while (isAt("@@")) {
            hunks.add(hunk());
        }
        return new FileChange(from, to, copies, executable, hunks, binary);
    }

    private boolean header(String line) {
        String last = line.substring(line.lastIndexOf(' ') + 1);
        if (line.startsWith("--- ")) {
            from = name(line.substring(4), true);
        } else if (line.startsWith("+++ ")) {
            to = name(line.substring(4), true);
        } else if (line.startsWith("rename from ") || line.startsWith("copy from ")) {
            from = name(line.substring(line.indexOf("from ") + 5), false);
            copies = line.startsWith("copy");
        } else if (line.startsWith("rename to ") || line.startsWith("copy to ")) {
            to = name(line.substring(line.indexOf("to ") + 3), false);
        } else if (line.startsWith("new file mode ") || line.startsWith("new mode ")) {
            if (!last.startsWith("100")) {
                throw invalid("it makes something other than a file, with mode " + last, position + 1);
            }
            from = line.startsWith("new file") ? null : from;
            executable = last.startsWith("1007");
        } else if (line.startsWith("deleted file mode ")) {
            to = null;
        } else {
            return line.startsWith("index ") || line.startsWith("old mode ") || line.contains("similarity index ");
        }
        return true;
    }

    private Hunk hunk() {
        int line = position + 1;
        Matcher ranges = RANGES.matcher(lines.get(position++));
        if (!ranges.lookingAt()) {
            throw invalid("a hunk has no line numbers", line);
        }
        int old = ranges.group(2) == null ? 1 : Integer.parseInt(ranges.group(2));
        int fresh = ranges.group(3) == null ? 1 : Integer.parseInt(ranges.group(3));
        int start = Integer.parseInt(ranges.group(1)) - (old == 0 ? 0 : 1);
        List<String> body = new ArrayList<>();
        while (isAt("\\") || ((old > 0 || fresh > 0) && hasBodyLine())) {
            String text = lines.get(position++);
            // Editors strip the space from an empty line of context.
            char kind = text.isEmpty() || text.equals("\r") ? ' ' : text.charAt(0);
            body.add(kind + text.substring(Math.min(1, text.length())));
            old -= kind == ' ' || kind == '-' ? 1 : 0;
            fresh -= kind == ' ' || kind == '+' ? 1 : 0;
        }
        if (old != fresh || old < 0) {
            throw invalid("a hunk does not have as many lines as it says", line);
        }
        return new Hunk(start, body, line);
    }

    private boolean hasBodyLine() {
        if (position >= lines.size()) {
            return false;
        }
        String line = lines.get(position);
        return line.isEmpty() ? position < lines.size() - 1 : " +-\r".indexOf(line.charAt(0)) >= 0;
    }

    /** Null for {@code /dev/null}. */
    private static @Nullable String name(String written, boolean prefixed) {
        String name = written.startsWith("\"") ? unquote(written) : written.split("\t", -1)[0].strip();
        if (name.equals("/dev/null")) {
            return null;
        }
        String path = prefixed && (name.startsWith("a/") || name.startsWith("b/")) ? name.substring(2) : name;
        return new String(path.getBytes(StandardCharsets.ISO_8859_1), UTF_8);
    }

    private static String unquote(String text) {
        StringBuilder out = new StringBuilder();
        for (int i = 1; i < text.length() && text.charAt(i) != '"'; i++) {
            if (text.charAt(i) != '\\' || i + 1 == text.length()) {
                out.append(text.charAt(i));
            } else if (i + 4 <= text.length() && text.substring(i + 1, i + 4).matches("[0-3][0-7]{2}")) {
                out.append((char) Integer.parseInt(text, i + 1, i + 4, 8));
                i += 3;
            } else {
                char escaped = text.charAt(++i);
                out.append(escaped == 't' ? '\t' : escaped);
            }
        }
        return out.toString();
    }

    private JspnpmException invalid(String cause, int line) {
        return Problem.of("ERR_PNPM_INVALID_PATCH", "The patch cannot be used: " + cause)
                .at(new Location(label, line))
                .hint("Write it again with \"pnpm patch\" and \"pnpm patch-commit\".")
                .failure();
    }
}
