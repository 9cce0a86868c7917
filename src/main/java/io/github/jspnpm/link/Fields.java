package io.github.jspnpm.link;

/** Reads and writes the NUL-terminated fields of our own files. No path can hold a NUL, so nothing needs escaping. */
final class Fields {
    private final String text;
    private int position;

    Fields(String text, int start) {
        this.text = text;
        this.position = start;
    }

    static void append(StringBuilder out, String... fields) {
        for (String field : fields) {
            out.append(field.replace('\0', ' ')).append('\0');
        }
    }

    /** Empty past the end. */
    String next() {
        int end = text.indexOf('\0', position);
        if (end < 0) {
            return "";
        }
        String field = text.substring(position, end);
        position = end + 1;
        return field;
    }

    boolean flag() {
        return next().equals("true");
    }
}
