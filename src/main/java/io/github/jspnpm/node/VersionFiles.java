package io.github.jspnpm.node;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files in which version managers find a repository's Node. */
final class VersionFiles {
    private static final List<String> NAMES = List.of(".nvmrc", ".node-version");

    private VersionFiles() {}

    /** Version managers look upward, and a Maven repository often keeps the file above its JavaScript folder. */
    static @Nullable WantedNode read(Workspace workspace) throws IOException {
        for (Path folder : foldersOfBuild(workspace)) {
            for (String name : NAMES) {
                String label = workspace.label(folder.resolve(name));
                String text = TextFiles.readIfPresent(folder.resolve(name), label);
                WantedNode wanted = text == null ? null : firstVersion(text, label);
                if (wanted != null) {
                    return wanted;
                }
            }
        }
        return null;
    }

    /** From the workspace up to the root of its repository or, outside one, to the highest folder with a POM. */
    private static List<Path> foldersOfBuild(Workspace workspace) {
        Path home = workspace.settings().host().home();
        List<Path> folders = new ArrayList<>(List.of(workspace.root()));
        int inBuild = 1;
        Path folder = workspace.root();
        while (!Files.exists(folder.resolve(".git"))) {
            folder = folder.getParent();
            if (folder == null || folder.equals(home)) {
                return folders.subList(0, inBuild);
            }
            folders.add(folder);
            inBuild = Files.exists(folder.resolve("pom.xml")) ? folders.size() : inBuild;
        }
        return folders;
    }

    /** nvm allows comments, and settings in the form key=value. */
    private static @Nullable WantedNode firstVersion(String text, String label) {
        List<String> lines = List.of(text.split("\n", -1));
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).split("#", -1)[0].strip();
            if (!line.isEmpty() && !(Character.isLetter(line.charAt(0)) && line.contains("="))) {
                return WantedNode.parse(line, new Location(label, i + 1));
            }
        }
        return null;
    }
}
