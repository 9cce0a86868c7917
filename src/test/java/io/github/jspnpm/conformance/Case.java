package io.github.jspnpm.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One case file: a made-up workspace, the steps to take in it, and what pnpm made of them. The README beside the
 * files explains each key.
 *
 * @param name the group and the file's name, such as {@code pack/catalogs}
 */
record Case(String name, ObjectNode json) {
    static final Path FOLDER = Path.of("src/test/resources/conformance");

    private static final Set<String> KEYS = Set.of(
            "about",
            "pnpm",
            "folder",
            "files",
            "registry",
            "steps",
            "observe",
            "says",
            "neverSays",
            "fromSpec",
            "expected");

    Case {
        // A misspelt key would leave something unchecked.
        json.fieldNames().forEachRemaining(key -> {
            if (!KEYS.contains(key)) {
                throw new IllegalArgumentException(name + " has the unknown key " + key);
            }
        });
    }

    static List<String> allNames() throws IOException {
        try (Stream<Path> files = Files.walk(FOLDER)) {
            return files.map(file -> FileNames.relative(FOLDER, file))
                    .filter(path -> path.endsWith(".json"))
                    .map(path -> path.substring(0, path.length() - ".json".length()))
                    .sorted()
                    .toList();
        }
    }

    static Case read(String name) throws IOException {
        return new Case(name, (ObjectNode) CaseJson.MAPPER.readTree(fileOf(name).toFile()));
    }

    void save() throws IOException {
        AtomicFiles.write(fileOf(name), CaseJson.indented(json));
    }

    String pnpmMajor() {
        return json.path("pnpm").asText("12");
    }

    String folder() {
        return json.path("folder").asText("repo");
    }

    JsonNode files() {
        return json.path("files");
    }

    JsonNode registry() {
        return json.path("registry");
    }

    List<Step> steps() {
        return json.required("steps")
                .valueStream()
                .map(step -> new Step((ObjectNode) step))
                .toList();
    }

    List<String> observe() {
        return CaseJson.texts(json.path("observe"));
    }

    List<String> says() {
        return CaseJson.texts(json.path("says"));
    }

    List<String> neverSays() {
        return CaseJson.texts(json.path("neverSays"));
    }

    boolean isFromSpec() {
        return json.path("fromSpec").asBoolean();
    }

    JsonNode expected() {
        if (!json.has("expected")) {
            throw new IllegalStateException(name + " has no result yet. Run the test with -Drecord=" + name);
        }
        return json.get("expected");
    }

    /** Keeps an equal result as it is written, so that another order of keys makes no diff. */
    void expect(JsonNode result) {
        if (!result.equals(json.get("expected"))) {
            json.set("expected", result);
        }
    }

    private static Path fileOf(String name) {
        return FOLDER.resolve(name + ".json").toAbsolutePath();
    }
}
