package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Which Maven module each project of a workspace belongs to. */
final class Ownership {
    private final Map<Project, Path> owners = new HashMap<>();
    private final Map<Path, List<Project>> owned = new HashMap<>();

    /** @param adopter the module that gets the projects that no module encloses */
    Ownership(Workspace workspace, Reactor reactor, Path adopter) {
        Map<Path, Optional<Path>> byParent = new HashMap<>();
        for (Project project : workspace.projects()) {
            Path folder = project.directory();
            Path parent = folder.getParent();
            Optional<Path> owner;
            if (parent == null || reactor.modules().containsKey(folder) || Files.exists(folder.resolve("pom.xml"))) {
                owner = Optional.ofNullable(reactor.nearestUser(folder));
            } else {
                owner = byParent.get(parent);
                if (owner == null) {
                    owner = Optional.ofNullable(reactor.nearestUser(parent));
                    byParent.put(parent, owner);
                }
            }
            Path module = owner.orElse(adopter);
            owners.put(project, module);
            owned.putIfAbsent(module, new ArrayList<>());
            requireNonNull(owned.get(module)).add(project);
        }
    }

    /** The folder of the project's module. */
    Path moduleOf(Project project) {
        return requireNonNull(owners.get(project));
    }

    List<Project> projectsOf(Path module) {
        return owned.getOrDefault(module, List.of());
    }
}
