package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognizes the inputs that most likely belong to Maven's part of the build, though a script could read them. */
public final class JavaSide {
    /** The usual folders in a module's {@code src/main} and {@code src/test}. */
    private static final Set<String> SOURCE_FOLDERS = Set.of(
            "antlr4", "asciidoc", "assembly", "avro", "docker", "filters", "jib", "proto", "resources", "sql", "xsd");

    private static final List<String> ENDINGS = List.of(
            ".gradle", ".jar", ".java", ".jsp", ".kt", ".properties", ".sql", ".xml", "Dockerfile", "lombok.config");

    private JavaSide() {}

    /** The folder or the file to exclude so that a task no longer depends on this file; null if it is none of Java's. */
    public static @Nullable Path placeOf(Path file, Workspace workspace) {
        Path module = file.getParent();
        while (module != null && !WorkspaceFiles.isModule(module)) {
            if (module.equals(workspace.root()) || workspace.projectIn(module) != null) {
                return null;
            }
            module = module.getParent();
        }
        if (module == null) {
            return null;
        }
        String[] names = FileNames.relative(module, file).split("/", -1);
        if (names[0].equals("target")) {
            return names.length > 3 ? FileNames.resolve(module, "target/" + names[1] + "/" + names[2]) : file;
        } else if (names.length > 3 && names[0].equals("src") && SOURCE_FOLDERS.contains(names[2])) {
            return FileNames.resolve(module, "src/" + names[1] + "/" + names[2]);
        }
        for (String ending : ENDINGS) {
            if (names[names.length - 1].endsWith(ending)) {
                return file;
            }
        }
        return null;
    }
}
