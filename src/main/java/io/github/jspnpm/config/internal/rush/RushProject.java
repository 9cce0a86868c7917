package io.github.jspnpm.config.internal.rush;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.fs.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * An entry of {@code projects} in {@code rush.json}.
 *
 * @param id its folder from the repository's root, with slashes
 * @param decoupled the other projects that it takes from the registry
 * @param published whether Rush publishes it
 */
public record RushProject(String name, String id, Location location, List<String> decoupled, boolean published) {
    static RushProject read(Path root, RushFile entry) {
        String written = entry.requiredText("projectFolder");
        Location location = entry.location("projectFolder");
        Path folder = written.indexOf('\0') >= 0
                ? root
                : FileNames.resolve(root, written.replace('\\', '/')).normalize();
        if (!folder.startsWith(root) || folder.equals(root)) {
            throw RushFile.invalid("projectFolder must be a folder inside the repository", location);
        }
        List<String> decoupled = new ArrayList<>(entry.texts("decoupledLocalDependencies"));
        decoupled.addAll(entry.texts("cyclicDependencyProjects"));
        return new RushProject(
                entry.requiredText("packageName"),
                FileNames.relative(root, folder),
                location,
                List.copyOf(decoupled),
                entry.flag("shouldPublish") || entry.fields().has("versionPolicyName"));
    }
}
