package io.github.jspnpm.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.packlist.ShippedFile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** The entries of one tarball, in an order that depends on their paths alone. */
final class Archive implements AtomicFiles.Content {
    private static final String TOP = "package/";

    /** Sorted by extension and then by name, because like files compress better side by side. */
    private record Member(String order, String name, String extension, ShippedFile file) implements Comparable<Member> {
        @Override
        public int compareTo(Member other) {
            return order.compareTo(other.order);
        }
    }

    private final Workspace workspace;
    private final byte[] manifest;
    private final Commands commands;
    private final List<Member> members = new ArrayList<>();

    Archive(Workspace workspace, Mapping manifest, List<ShippedFile> files) {
        this.workspace = workspace;
        this.manifest = Json.write(manifest, "  ").getBytes(UTF_8);
        this.commands = new Commands(manifest);
        for (ShippedFile file : files) {
            String name =
                    file.path().substring(file.path().lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
            int dot = name.lastIndexOf('.');
            String extension = dot <= 0 ? "" : name.substring(dot + 1);
            String order = String.join("\0", extension, name, file.path());
            members.add(new Member(order, name, extension, file));
        }
        Collections.sort(members);
    }

    /** Fails on commands that could not run, and adds a warning for each file that looks secret. */
    void check(Project project, List<Problem> warnings) throws IOException {
        List<Problem> errors = new ArrayList<>();
        for (Member member : members) {
            ShippedFile file = member.file;
            if (file.linkTarget() != null) {
                continue;
            }
            String secret = Secrets.kind(member.name, member.extension, file);
            if (secret != null) {
                warnings.add(Problem.of(
                                "JSPNPM_SECRET_PACKED",
                                "The tarball of " + project + " holds the " + secret + " " + file.path())
                        .at(location(file))
                        .hint("If it is secret, leave it out with files or .npmignore."));
            }
            if (commands.includes(file.path()) && Commands.hasBrokenShebang(file.source())) {
                (workspace.settings().dialect().has(PnpmTrait.REFUSES_CRLF_SHEBANG) ? errors : warnings)
                        .add(Problem.of(
                                        "ERR_PNPM_BIN_CRLF",
                                        "The shebang line of the command " + file.path()
                                                + " ends in CRLF, so it would not run on Linux or macOS")
                                .at(new Location(location(file).file(), 1))
                                .hint("Save it with LF line ends, and keep them with eol=lf in .gitattributes."));
            }
        }
        if (!errors.isEmpty()) {
            throw new JspnpmException(errors);
        }
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        boolean keepsModes = workspace.settings().dialect().has(PnpmTrait.PACKS_FILE_MODES);
        try (TarWriter tar = new TarWriter(out, workspace.settings().get(PackSettings.PACK_GZIP_LEVEL))) {
            tar.file(TOP + "package.json", false, manifest);
            for (Member member : members) {
                ShippedFile file = member.file;
                String target = file.linkTarget();
                if (target != null) {
                    tar.link(TOP + file.path(), target);
                    continue;
                }
                try (InputStream in = file.open()) {
                    tar.file(
                            TOP + file.path(),
                            (keepsModes && file.executable()) || commands.includes(file.path()),
                            file.size(),
                            in);
                }
            }
        }
    }

    List<String> paths() {
        List<String> paths = new ArrayList<>(members.size() + 1);
        paths.add("package.json");
        for (Member member : members) {
            paths.add(member.file.path());
        }
        return paths;
    }

    long unpackedSize() {
        long size = manifest.length;
        for (Member member : members) {
            size += member.file.size();
        }
        return size;
    }

    private Location location(ShippedFile file) {
        return new Location(workspace.label(file.source()), 0);
    }
}
