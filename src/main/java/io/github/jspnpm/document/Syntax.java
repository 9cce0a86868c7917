package io.github.jspnpm.document;

/** The notations in which manifests and settings are written. */
enum Syntax {
    JSON,
    JSON5,
    YAML;

    static Syntax ofFile(String name) {
        return name.endsWith(".json5") ? JSON5 : name.endsWith(".yaml") || name.endsWith(".yml") ? YAML : JSON;
    }

    Node parse(String text, String label) {
        return switch (this) {
            case JSON -> Json.parse(text, label);
            case JSON5 -> Json.parseJson5(text, label);
            case YAML -> Yaml.parse(text, label);
        };
    }
}
