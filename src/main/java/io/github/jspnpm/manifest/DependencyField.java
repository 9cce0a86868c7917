package io.github.jspnpm.manifest;

import java.util.List;

/** A manifest field that lists dependencies. */
public enum DependencyField {
    DEPENDENCIES("dependencies"),
    DEV("devDependencies"),
    OPTIONAL("optionalDependencies"),
    PEER("peerDependencies");

    /** The fields that are installed. Of a name that stands in several, the first here decides. */
    public static final List<DependencyField> INSTALLED = List.of(OPTIONAL, DEPENDENCIES, DEV);

    private final String key;

    DependencyField(String key) {
        this.key = key;
    }

    /** The field's name in a manifest and in a lockfile. */
    public String key() {
        return key;
    }
}
