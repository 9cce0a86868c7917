package io.github.jspnpm.script;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.event.Event;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** A project with scripts, and a runner for it that needs no Node. */
final class Scripts {
    final TestWorkspace files;

    Scripts(TestWorkspace files) {
        this.files = files;
    }

    /** The project {@code app}, with a script under each name. */
    ScriptPackage app(String... namesAndLines) {
        Mapping scripts = Mapping.EMPTY;
        for (int i = 0; i < namesAndLines.length; i += 2) {
            scripts = scripts.with(namesAndLines[i], namesAndLines[i + 1]);
        }
        return app(Mapping.EMPTY.with("name", "app").with("version", "1.2.3").with("scripts", scripts));
    }

    ScriptPackage app(Mapping manifest) {
        String text = Json.write(manifest, "  ");
        files.file("packages/app/package.json", text);
        return new ScriptPackage(
                "app", files.path("packages/app"), ManifestFile.parse(text, "packages/app/package.json"));
    }

    ScriptRunner runner() throws IOException {
        Tools tools = new Tools(
                files.path("node"),
                "22.1.0",
                List.of(files.path("tools")),
                files.path("pnpm"),
                files.path("gyp"),
                () -> {});
        return new ScriptRunner(files.load().settings(), files.events(), owner -> tools);
    }

    void program(String path, String body) throws IOException {
        files.file(path, "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(files.path(path), PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    /** What one line prints. */
    List<String> outputOf(String line, String... arguments) throws IOException {
        int before = printed().size();
        runner().run(app("it", line), "it", List.of(arguments));
        return printed().subList(before, printed().size());
    }

    /** All output so far, without the lines that announce commands. */
    List<String> printed() {
        return files.events().all(Event.Output.class).stream()
                .map(Event.Output::line)
                .filter(line -> !line.matches("(?s)\\w*\\$ .*"))
                .toList();
    }
}
