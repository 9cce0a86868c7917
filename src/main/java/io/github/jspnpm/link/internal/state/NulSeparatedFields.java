package io.github.jspnpm.link.internal.state;

/** Reads and writes the NUL-terminated fields of our own files. No path can hold a NUL, so nothing needs escaping. */
public final class NulSeparatedFields {
    private final String text;
    private int position;

    public NulSeparatedFields(String text, int start) {
        this.text = text;
        this.position = start;
    }

    public static void append(StringBuilder out, String... fields) {
        for (String field : fields) {
            out.append(field.replace('\0', ' ')).append('\0');
        }
    }

    /** Empty past the end. */
    public String next() {
        int end = text.indexOf('\0', position);
        if (end < 0) {
            return "";
        }
        String field = text.substring(position, end);
        position = end + 1;
        return field;
    }

    public boolean flag() {
        return next().equals("true");
    }
}
