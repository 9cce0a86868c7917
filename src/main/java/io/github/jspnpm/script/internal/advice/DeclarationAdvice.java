package io.github.jspnpm.script.internal.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.script.internal.advice.Supplies.Supply;
import io.github.jspnpm.script.internal.process.PosixSyntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Says who should declare what a failed script has missed. It speaks only of packages that are installed or in the
 * workspace, since npm would not have supplied any other, and an import may as well be a typo or a bundler's alias.
 */
public final class DeclarationAdvice {
    private static final String REASON =
            "npm's flat node_modules supplies packages that are not declared. That of pnpm does not.";

    /** The packages that one command can add to one project. */
    private record Addition(Path project, boolean dev) {}

    private final Path root;
    private final Path directory;
    private final Map<Path, Manifest> projects;
    private final Map<Addition, Set<Supply>> additions = new LinkedHashMap<>();
    private final Set<String> extensions = new LinkedHashSet<>();

    /**
     * @param directory of the project whose script has failed
     * @param projects all of the workspace, by their folders
     */
    public DeclarationAdvice(Path root, Path directory, Map<Path, Manifest> projects) {
        this.root = root;
        this.directory = directory;
        this.projects = projects;
    }

    /**
     * @param hoisted the {@code node_modules} of the virtual store
     * @return empty when there is nothing to declare
     */
    public String on(Complaints complaints, Path hoisted) throws IOException {
        Set<Missing> all = projects.containsKey(directory) ? Missing.in(complaints.lines()) : Set.of();
        if (all.isEmpty()) {
            return "";
        }
        Supplies supplies = new Supplies(projects.values(), hoisted);
        Map<String, Optional<Supply>> known = new HashMap<>();
        for (Missing missing : all) {
            String key = missing.isCommand() + missing.name();
            if (!known.containsKey(key)) {
                known.put(
                        key,
                        Optional.ofNullable(
                                missing.isCommand()
                                        ? supplies.ofCommand(missing.name())
                                        : supplies.ofPackage(missing.name())));
            }
            requireNonNull(known.get(key)).ifPresent(supply -> assign(missing, supply));
        }
        List<String> lines = new ArrayList<>();
        additions.forEach((addition, packages) -> lines.add(describe(addition, packages)));
        lines.addAll(extensions);
        return lines.isEmpty() ? "" : String.join("\n", lines) + "\n" + REASON;
    }

    private void assign(Missing missing, Supply supply) {
        Path importer = missing.isCommand() ? directory : placeOf(missing.importer());
        String path = FileNames.relative(root, importer);
        String dependency = path.contains("node_modules/") ? Missing.packageIn(path) : null;
        if (dependency != null && supply.version() != null && !isVisible(supply.name(), importer)) {
            extensions.add("The dependency " + dependency + " uses " + supply.name()
                    + " without declaring it. Add this to pnpm-workspace.yaml:\n  packageExtensions: {'" + dependency
                    + "': {dependencies: {'" + supply.name() + "': '" + rangeOf(supply) + "'}}}");
            return;
        }
        // A dependency that sees the package is a tool, and has looked for a plugin from the project's folder.
        Path project = dependency == null ? projectAround(importer) : directory;
        Manifest manifest = requireNonNull(projects.get(project));
        boolean declared = supply.name().equals(manifest.name())
                || manifest.allDependencies().stream()
                        .anyMatch(any -> any.alias().equals(supply.name()));
        if (!declared && !isVisible(supply.name(), project)) {
            boolean dev = missing.isCommand()
                    || dependency != null
                    || supply.name().startsWith("@types/")
                    || ("/" + FileNames.relative(project, importer))
                            .matches(".*[./](config|tests?|spec|__tests__)[./].*");
            additions
                    .computeIfAbsent(new Addition(project, dev), any -> new LinkedHashSet<>())
                    .add(supply);
        }
    }

    private String describe(Addition addition, Set<Supply> packages) {
        Manifest manifest = requireNonNull(projects.get(addition.project()));
        StringJoiner names = new StringJoiner(", ");
        StringJoiner entries = new StringJoiner(", ");
        StringJoiner wanted = new StringJoiner(",");
        for (Supply supply : packages) {
            names.add(supply.name());
            entries.add("\"" + supply.name() + "\": \"" + rangeOf(supply) + "\"");
            wanted.add(supply.name() + "@" + requireNonNullElse(supply.version(), rangeOf(supply)));
        }
        String folder = FileNames.relative(root, addition.project());
        String name = manifest.name();
        boolean unique = name != null
                && projects.values().stream()
                                .filter(any -> name.equals(any.name()))
                                .count()
                        == 1;
        String where = folder.isEmpty()
                ? "-Djspnpm.workspaceRoot"
                : "-Djspnpm.filter=" + new PosixSyntax().quote(unique ? requireNonNull(name) : "{" + folder + "}");
        return requireNonNullElse(name, folder.isEmpty() ? "The root project" : folder) + " should declare " + names
                + ". Add " + entries + " to the " + (addition.dev() ? "devDependencies" : "dependencies") + " in "
                + manifest.label() + ", or run:\n  mvn jspnpm:add " + where + " -Djspnpm.packages="
                + new PosixSyntax().quote(wanted.toString()) + (addition.dev() ? " -Djspnpm.saveDev" : "");
    }

    private static String rangeOf(Supply supply) {
        return supply.version() == null ? "workspace:*" : "^" + supply.version();
    }

    private Path placeOf(String importer) {
        try {
            return FileNames.resolve(directory, importer.replaceFirst("\\?.*", ""))
                    .toRealPath();
        } catch (IOException | JspnpmException noFile) {
            return directory;
        }
    }

    private Path projectAround(Path file) {
        for (Path folder = file; folder != null; folder = folder.getParent()) {
            if (projects.containsKey(folder)) {
                return folder;
            }
        }
        return directory;
    }

    private boolean isVisible(String name, Path from) {
        for (Path folder = from; folder != null && folder.startsWith(root); folder = folder.getParent()) {
            if (Files.exists(folder.resolve("node_modules").resolve(name))) {
                return true;
            }
        }
        return false;
    }
}
