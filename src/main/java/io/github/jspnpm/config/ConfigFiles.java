package io.github.jspnpm.config;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.syntax.EnvironmentPlaceholders;
import io.github.jspnpm.config.internal.syntax.SettingKeys;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the files and variables that give settings into entries, with placeholders expanded. */
final class ConfigFiles {
    private final Path root;
    private final Host host;
    private final Findings findings;

    ConfigFiles(Path root, Host host, Findings findings) {
        this.root = root;
        this.host = host;
        this.findings = findings;
    }

    /** The folder of pnpm's own user files. */
    Path userFolder() {
        String xdg = host.variable("XDG_CONFIG_HOME");
        if (xdg != null) {
            return host.resolve(root, xdg).resolve("pnpm");
        }
        return host.home()
                .resolve(
                        switch (host.os()) {
                            case "win32" -> "AppData/Local/pnpm/config";
                            case "darwin" -> "Library/Preferences/pnpm";
                            default -> ".config/pnpm";
                        });
    }

    /** A YAML file's settings as they are written; none when it is missing or empty. */
    Mapping document(Path file) throws IOException {
        String text = TextFiles.readIfPresent(file, label(file));
        Node node = text == null ? Mapping.EMPTY : Yaml.parse(text, label(file));
        if (node instanceof Mapping mapping) {
            return mapping;
        } else if (node instanceof Scalar scalar && scalar.isNull()) {
            return Mapping.EMPTY;
        }
        throw Problem.of("ERR_PNPM_INVALID_WORKSPACE_CONFIGURATION", "The file must hold settings by name")
                .at(new Location(label(file), node.line()))
                .hint("Project folders go under a key, as in packages: ['packages/*'].")
                .failure();
    }

    List<Entry> ini(Path file, Origin origin) throws IOException {
        String text = TextFiles.readIniIfPresent(file, label(file));
        return text == null ? List.of() : entries(Npmrc.parse(text), file, origin);
    }

    List<Entry> entries(Mapping document, Path file, Origin origin) {
        List<Entry> entries = new ArrayList<>();
        String label = label(file);
        Path base = requireNonNull(file.getParent());
        for (String key : document.keys()) {
            Node value = document.get(key);
            Entry entry = value == null
                    ? null
                    : expand(new Entry(SettingKeys.name(key), value, origin, new Location(label, value.line()), base));
            if (entry != null) {
                entries.add(entry);
            }
        }
        return entries;
    }

    /** The variables that start with a prefix such as {@code pnpm_config_}. Lower case wins over upper. */
    List<Entry> variables(String prefix) {
        List<Entry> entries = new ArrayList<>();
        for (Map.Entry<String, String> variable : host.environment().entrySet()) {
            String name = variable.getKey();
            if (name.regionMatches(true, 0, prefix, 0, prefix.length())
                    && !variable.getValue().isEmpty()) {
                String key = name.substring(prefix.length());
                key = SettingKeys.name(key.startsWith("//") ? key : key.toLowerCase(Locale.ROOT));
                Location location = new Location("the variable " + name, 0);
                entries.add(
                        name.startsWith(prefix) ? 0 : entries.size(),
                        new Entry(key, Scalar.of(variable.getValue()), Origin.ENVIRONMENT, location, root));
            }
        }
        return entries;
    }

    private @Nullable Entry expand(Entry entry) {
        String text = entry.value() instanceof Scalar scalar ? scalar.text() : "";
        if (!EnvironmentPlaceholders.areIn(text) && !EnvironmentPlaceholders.areIn(entry.key())) {
            return entry;
        }
        if (entry.origin() == Origin.REPOSITORY && SettingKeys.decidesWhoGetsSecrets(entry.key())) {
            findings.warning(
                    Problem.of(
                                    "JSPNPM_VARIABLE_NOT_EXPANDED",
                                    entry.key()
                                            + " is ignored: a file in the repository may not put environment variables into registry addresses or credentials")
                            .at(entry.location())
                            .hint(
                                    "Move the line to ~/.npmrc, or put the credentials in Maven's settings.xml and name them with serverId."));
            return null;
        }
        Set<String> unset = new LinkedHashSet<>();
        String key = EnvironmentPlaceholders.expand(entry.key(), host.environment(), unset);
        Node value = text.isEmpty()
                ? entry.value()
                : Scalar.of(EnvironmentPlaceholders.expand(text, host.environment(), unset));
        if (unset.isEmpty()) {
            return new Entry(key, value, entry.origin(), entry.location(), entry.base());
        }
        findings.warning(Problem.of(
                        "JSPNPM_VARIABLE_NOT_SET",
                        entry.key() + " is ignored: " + String.join(" and ", unset) + " is not set")
                .at(entry.location())
                .hint("Set the variable, or give it a fallback as in ${NAME:-fallback}."));
        return null;
    }

    private String label(Path file) {
        if (file.startsWith(root)) {
            return FileNames.relative(root, file);
        }
        return file.startsWith(host.home()) ? "~/" + FileNames.relative(host.home(), file) : FileNames.text(file);
    }
}
