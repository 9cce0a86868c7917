package io.github.jspnpm.link.internal.graph;

import io.github.jspnpm.lockfile.Platforms;
import io.github.jspnpm.manifest.PackageName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Recognises platforms in names such as {@code tool-linux-x64-musl}. */
final class PlatformNames {
    private PlatformNames() {}

    /** Some registries drop the platform fields, and old lockfiles lack {@code libc}. The name then stands in. */
    static Platforms complete(Platforms declared, String packageName) {
        if (!declared.libc().isEmpty()
                && !declared.os().isEmpty()
                && !declared.cpu().isEmpty()) {
            return declared;
        }
        Platforms named = in(PackageName.withoutScope(packageName));
        if (declared.isAny()
                && (named.os().isEmpty()
                        || (named.cpu().isEmpty() && named.libc().isEmpty()))) {
            return declared;
        }
        return new Platforms(
                declared.os().isEmpty() ? named.os() : declared.os(),
                declared.cpu().isEmpty() ? named.cpu() : declared.cpu(),
                declared.libc().isEmpty() ? named.libc() : declared.libc());
    }

    /** An entry of supportedArchitectures, in Node's words or as a Rust target. */
    static Platforms ofTag(String tag) {
        Platforms named =
                in(tag.replace("x86_64", "x64").replace("i686", "ia32").replace("musllinux", "musl"));
        boolean linux = named.os().contains("linux");
        List<String> libc = linux && named.libc().isEmpty() ? List.of("glibc") : named.libc();
        return new Platforms(named.os(), named.cpu(), linux ? libc : List.of());
    }

    private static Platforms in(String name) {
        Platforms found = new Platforms(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (String word : name.toLowerCase(Locale.ROOT)
                .replace('_', '-')
                .replace('.', '-')
                .split("-", -1)) {
            switch (word) {
                case "aix",
                        "android",
                        "darwin",
                        "freebsd",
                        "linux",
                        "netbsd",
                        "openbsd",
                        "openharmony",
                        "sunos",
                        "win32" -> found.os().add(word);
                case "macos", "osx" -> found.os().add("darwin");
                case "windows" -> found.os().add("win32");
                case "arm", "arm64", "ia32", "loong64", "mips64el", "ppc64", "riscv64", "s390x", "wasm32", "x64" ->
                    found.cpu().add(word);
                case "armv6", "armv7" -> found.cpu().add("arm");
                case "aarch64" -> found.cpu().add("arm64");
                case "amd64" -> found.cpu().add("x64");
                case "ppc64le" -> found.cpu().add("ppc64");
                case "glibc", "gnu", "gnueabihf" -> found.libc().add("glibc");
                case "musl", "musleabihf" -> found.libc().add("musl");
                default -> {}
            }
        }
        return found;
    }
}
