package io.github.jspnpm.packlist;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The ignore files between a workspace's root and its projects, each read once. Thread-safe. */
public final class OuterRules {
    private final Path workspace;
    private final Map<Path, List<Rule>> byFolder = new ConcurrentHashMap<>();

    public OuterRules(Path workspace) {
        this.workspace = workspace;
    }

    Path workspace() {
        return workspace;
    }

    /** The rules of the folders from the workspace's down to the parent of {@code folder}. */
    List<Rule> above(Path folder) throws IOException {
        Path parent = folder.getParent();
        if (parent == null || !parent.startsWith(workspace)) {
            return List.of();
        }
        List<Rule> rules = byFolder.get(parent);
        if (rules == null) {
            rules = new ArrayList<>(above(parent));
            rules.addAll(new Listing(parent, workspace).ignoreRules(false));
            byFolder.put(parent, rules);
        }
        return rules;
    }
}
