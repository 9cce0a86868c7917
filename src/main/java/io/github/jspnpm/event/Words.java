package io.github.jspnpm.event;

/** Wording that messages share. */
public final class Words {
    private Words() {}

    /** A number with a noun whose plural ends in s. */
    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
