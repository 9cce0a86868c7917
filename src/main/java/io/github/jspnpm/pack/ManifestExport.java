package io.github.jspnpm.pack;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.PackageName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the {@code package.json} of a tarball from a project's manifest. */
final class ManifestExport {
    private static final List<String> RELEASE_SCRIPTS =
            List.of("prepublishOnly", "prepack", "prepare", "postpack", "publish", "postpublish");

    /** The fields that {@code publishConfig} can replace. */
    private static final Set<String> REPLACEABLE = Set.of(
            "type",
            "main",
            "module",
            "browser",
            "exports",
            "imports",
            "bin",
            "types",
            "typings",
            "typesVersions",
            "esnext",
            "es2015",
            "unpkg",
            "umd:main",
            "engines",
            "os",
            "cpu",
            "libc");

    private final Settings settings;
    private final PackageRoot root;
    private final Map<String, Node> fields;

    ManifestExport(Settings settings, PackageRoot root) {
        this.settings = settings;
        this.root = root;
        this.fields = new LinkedHashMap<>(root.manifest().document().entries());
    }

    /** @param newVersion what replaces the manifest's version, if anything */
    Mapping export(SpecifierExport specifiers, @Nullable String newVersion) throws IOException {
        dropDevelopmentFields();
        applyPublishConfig();
        List<Problem> problems = new ArrayList<>();
        identify(newVersion, problems);
        exportDependencies(specifiers, problems);
        if (!problems.isEmpty()) {
            throw new JspnpmException(problems);
        }
        Mapping exported = Mapping.of(fields);
        return settings.get(PackSettings.EMBED_README) ? Readme.embed(exported, root.folder()) : exported;
    }

    /** @param hooked what {@code beforePacking} has made of the exported manifest, which is checked anew */
    Mapping finish(Mapping hooked) {
        fields.clear();
        fields.putAll(hooked.entries());
        List<Problem> problems = new ArrayList<>();
        identify(Objects.requireNonNullElse(hooked.text("version"), ""), problems);
        if (!problems.isEmpty()) {
            throw new JspnpmException(problems);
        }
        if (settings.dialect().has(PnpmTrait.PACKS_LONG_FORMS_OF_FIELDS)) {
            spellOutShortForms();
        }
        return Mapping.of(fields);
    }

    private void dropDevelopmentFields() {
        if (fields.remove("pnpm") instanceof Mapping pnpm
                && pnpm.get("config") instanceof Scalar config
                && settings.dialect().has(PnpmTrait.PACKS_PNPM_CONFIG_FIELD)) {
            fields.put("pnpm", Mapping.EMPTY.with("config", config));
        }
        if (settings.get(PackSettings.SKIP_MANIFEST_OBFUSCATION)) {
            return;
        }
        fields.remove("packageManager");
        if (fields.remove("scripts") instanceof Mapping scripts) {
            Map<String, Node> kept = new LinkedHashMap<>(scripts.entries());
            for (String script : RELEASE_SCRIPTS) {
                kept.remove(script);
            }
            fields.put("scripts", Mapping.of(kept));
        }
    }

    private void applyPublishConfig() {
        if (!(fields.get("publishConfig") instanceof Mapping config)) {
            return;
        }
        Map<String, Node> rest = new LinkedHashMap<>();
        for (Map.Entry<String, Node> entry : config.entries().entrySet()) {
            boolean replaces = REPLACEABLE.contains(entry.getKey())
                    || (entry.getKey().equals("name") && settings.dialect().has(PnpmTrait.PACKS_PUBLISH_CONFIG_NAME));
            (replaces ? fields : rest).put(entry.getKey(), entry.getValue());
        }
        if (rest.isEmpty()) {
            fields.remove("publishConfig");
        } else {
            fields.put("publishConfig", Mapping.of(rest));
        }
    }

    /** Both end up in the name of a file, so neither may hold a path. */
    private void identify(@Nullable String newVersion, List<Problem> problems) {
        Manifest manifest = root.manifest();
        String name = fields.get("name") instanceof Scalar scalar && !scalar.isNull() ? scalar.text() : "";
        if (name.isEmpty()) {
            problems.add(Problem.of("ERR_PNPM_PACKAGE_NAME_NOT_FOUND", "The package has no name")
                    .at(manifest.location("name"))
                    .hint("Add a name."));
        } else if (!PackageName.isValid(name)) {
            problems.add(
                    Problem.of("ERR_PNPM_INVALID_PACKAGE_NAME", Json.quote(name) + " is not a valid package name")
                            .at(
                                    name.equals(manifest.name())
                                            ? manifest.location("name")
                                            : manifest.location("publishConfig", "name"))
                            .hint(
                                    "A name is \"name\" or \"@scope/name\", in characters that are safe in a URL. Set private to true for a project that is not to be packed."));
        }
        String version = newVersion == null ? Objects.requireNonNullElse(manifest.version(), "") : newVersion;
        if (version.isEmpty()) {
            problems.add(Problem.of("ERR_PNPM_PACKAGE_VERSION_NOT_FOUND", "The package has no version")
                    .at(manifest.location("version"))
                    .hint("Add a version, or set versionFromPom."));
        } else if (version.contains("/") || version.contains("\\")) {
            problems.add(Problem.of("ERR_PNPM_INVALID_PACKAGE_VERSION", Json.quote(version) + " is not a valid version")
                    .at(manifest.location("version"))
                    .hint("Write a version such as 1.0.0."));
        }
        // Registries drop build metadata, and the tarball must agree with them.
        int plus = settings.dialect().has(PnpmTrait.DROPS_BUILD_METADATA) ? version.indexOf('+') : -1;
        fields.put("name", Scalar.of(name));
        fields.put("version", Scalar.of(plus < 0 ? version : version.substring(0, plus)));
    }

    private void exportDependencies(SpecifierExport specifiers, List<Problem> problems) throws IOException {
        for (DependencyField field : DependencyField.values()) {
            if (!(fields.get(field.key()) instanceof Mapping written)) {
                continue;
            }
            Map<String, String> exported = written.textEntries();
            for (Map.Entry<String, String> entry : exported.entrySet()) {
                try {
                    entry.setValue(specifiers.export(new Dependency(field, entry.getKey(), entry.getValue())));
                } catch (JspnpmException e) {
                    problems.addAll(e.problems());
                }
            }
            fields.put(field.key(), Mapping.ofTexts(exported));
        }
    }

    /** Some registries take only the long forms. */
    private void spellOutShortForms() {
        if (fields.get("bin") instanceof Scalar bin && !bin.isNull() && fields.get("name") instanceof Scalar name) {
            fields.put("bin", Mapping.EMPTY.with(PackageName.withoutScope(name.text()), bin));
        }
        if (fields.get("repository") instanceof Scalar address && !address.isNull()) {
            fields.put("repository", Mapping.EMPTY.with("type", "git").with("url", address));
        }
        if (fields.get("peerDependenciesMeta") instanceof Mapping peers) {
            Map<String, Node> complete = new LinkedHashMap<>(peers.entries());
            for (Map.Entry<String, Node> entry : complete.entrySet()) {
                if (entry.getValue() instanceof Mapping meta && !meta.has("optional")) {
                    entry.setValue(meta.with("optional", Scalar.of(false)));
                }
            }
            fields.put("peerDependenciesMeta", Mapping.of(complete));
        }
    }
}
