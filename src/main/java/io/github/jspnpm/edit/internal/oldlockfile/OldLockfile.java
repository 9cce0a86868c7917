package io.github.jspnpm.edit.internal.oldlockfile;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.internal.ForeignLockfiles;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A lockfile to import, of which the syntax and the version have been checked. */
public record OldLockfile(Path folder, String label, Format format, Mapping document) {
    private static final Pattern OLD_PNPM = Pattern.compile("(?m)^lockfileVersion: *['\"]?[0-8]\\b");
    private static final Pattern BERRY = Pattern.compile("(?m)^\"?__metadata\"?:");
    private static final Pattern CONFLICT = Pattern.compile("(?m)^(<{7}|={7}|>{7})( .*)?$");

    /** The names of the lockfiles in a folder that can be imported, the likeliest first. */
    public static List<String> namesIn(Path folder) throws IOException {
        List<String> names = new ArrayList<>(ForeignLockfiles.in(folder));
        String ours = TextFiles.readIfPresent(folder.resolve(Lockfile.FILE_NAME), Lockfile.FILE_NAME);
        if (ours != null && OLD_PNPM.matcher(ours).find()) {
            names.add(0, Lockfile.FILE_NAME);
        }
        return names;
    }

    /** @param name one of the {@link #namesIn} the folder */
    public static OldLockfile read(Path root, Path folder, String name) throws IOException {
        String label = FileNames.relative(root, folder.resolve(name));
        String text = TextFiles.read(folder.resolve(name), label).replace("\r\n", "\n");
        Matcher marker = CONFLICT.matcher(text);
        if (marker.find()) {
            int line = (int) text.substring(0, marker.end()).lines().count();
            throw Problem.of("ERR_PNPM_BROKEN_LOCKFILE", "The lockfile has an unresolved merge conflict")
                    .at(new Location(label, line))
                    .hint("Resolve it with the tool that wrote the file, and import again.")
                    .failure();
        }
        if (name.endsWith(".json")) {
            return of(folder, label, Format.NPM, Json.parse(text, label))
                    .requireVersion("[23]", "npm install --package-lock-only --lockfile-version 3");
        } else if (name.equals(Lockfile.FILE_NAME)) {
            return of(folder, label, Format.OLD_PNPM, Yaml.parse(text, label))
                    .requireVersion("[56](\\..*)?", "npx pnpm@8 install --lockfile-only");
        }
        return BERRY.matcher(text).find()
                ? of(folder, label, Format.YARN_BERRY, Yaml.parse(text, label))
                : of(folder, label, Format.YARN_CLASSIC, YarnClassicSyntax.parse(text, label));
    }

    /** @param workspace has the projects' manifests as the old tool saw them */
    public OldGraph graph(Workspace workspace, YarnSettings yarn) {
        return switch (format) {
            case NPM -> new NpmReader(this).read(workspace);
            case YARN_CLASSIC -> new YarnClassicReader(this, workspace).read();
            case YARN_BERRY -> new YarnBerryReader(this, workspace, yarn).read();
            case OLD_PNPM -> new OldPnpmReader(this).read();
        };
    }

    JspnpmException broken(int line, String reason) {
        return broken(label, line, reason);
    }

    static JspnpmException broken(String label, int line, String reason) {
        return Problem.of("ERR_PNPM_BROKEN_LOCKFILE", "The lockfile cannot be imported: " + reason)
                .at(new Location(label, line))
                .hint("Restore it from version control, or let the tool that wrote it mend it.")
                .failure();
    }

    private static OldLockfile of(Path folder, String label, Format format, Node document) {
        if (document instanceof Mapping mapping) {
            return new OldLockfile(folder, label, format, mapping);
        }
        throw broken(label, document.line(), "it does not hold keys and values");
    }

    private OldLockfile requireVersion(String known, String converter) {
        String version = requireNonNullElse(document.text("lockfileVersion"), "none");
        if (!version.matches(known)) {
            throw Problem.of("ERR_PNPM_LOCKFILE_BREAKING_CHANGE", "Lockfile version " + version + " cannot be imported")
                    .at(new Location(label, document.line("lockfileVersion")))
                    .hint("Convert it with \"" + converter + "\", and import again.")
                    .failure();
        }
        return this;
    }
}
