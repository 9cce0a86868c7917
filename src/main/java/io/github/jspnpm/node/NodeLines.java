package io.github.jspnpm.node;

import java.time.LocalDate;
import java.util.List;

/** Node's release calendar, since a registry does not say which versions have long-term support. */
final class NodeLines {
    /** Of the majors 4, 6, 8 and so on. */
    private static final List<String> CODE_NAMES = List.of(
            "argon",
            "boron",
            "carbon",
            "dubnium",
            "erbium",
            "fermium",
            "gallium",
            "hydrogen",
            "iron",
            "jod",
            "krypton",
            "lithium");

    /** From here on there is one major a year, named for that year, and each gets long-term support. */
    private static final int FIRST_YEARLY = 26;

    private NodeLines() {}

    /** A line enters long-term support late in October. */
    static int currentLts(LocalDate today) {
        int year = today.getYear() - 2000 - (today.getMonthValue() < 11 ? 1 : 0);
        return year >= FIRST_YEARLY ? year : FIRST_YEARLY - 2 * (FIRST_YEARLY - year);
    }

    static boolean isLts(long major, int currentLts) {
        return major <= currentLts && (major >= FIRST_YEARLY || major % 2 == 0);
    }

    /** The major that {@code lts/*}, {@code lts/-1}, {@code lts/iron} or {@code iron} stands for; else 0. */
    static int named(String alias, int currentLts) {
        String name = alias.startsWith("lts/") ? alias.substring("lts/".length()) : alias;
        if (alias.equals("lts") || alias.equals("lts/*")) {
            return currentLts;
        } else if (alias.length() == "lts/-1".length()
                && alias.startsWith("lts/-")
                && Character.isDigit(alias.charAt(5))) {
            int major = currentLts;
            for (int back = Character.digit(alias.charAt(5), 10); back > 0; back--) {
                major -= major > FIRST_YEARLY ? 1 : 2;
            }
            return major;
        }
        return CODE_NAMES.contains(name) ? 4 + 2 * CODE_NAMES.indexOf(name) : 0;
    }
}
