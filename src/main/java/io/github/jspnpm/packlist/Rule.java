package io.github.jspnpm.packlist;

/** Says of some paths that they ship, or that they do not. Later rules overrule earlier ones. */
interface Rule {
    /** What is asked about a path. */
    enum Question {
        /** Is it covered as a file? */
        FILE,
        /** Is it covered as a folder? */
        FOLDER,
        /** Is it covered as a folder, or on the way to something that an including rule covers? */
        PASSAGE
    }

    boolean includes();

    /**
     * @param path relative to the folder that the rule belongs to
     * @param name the last name of that path
     */
    boolean covers(String path, String name, Question question);
}
