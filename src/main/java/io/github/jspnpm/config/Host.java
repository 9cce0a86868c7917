package io.github.jspnpm.config;

import io.github.jspnpm.fs.FileNames;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The machine that a build runs on. Platforms have Node's names, such as {@code win32} and {@code arm64}.
 *
 * @param libc "glibc" or "musl" on Linux, else empty
 * @param cacheHome where the store and the caches are unless a setting moves them
 */
public record Host(Map<String, String> environment, Path home, Path cacheHome, String os, String cpu, String libc) {
    public static Host current(Path cacheHome) {
        Map<String, String> environment = System.getenv();
        String os = nodeOs(System.getProperty("os.name").toLowerCase(Locale.ROOT));
        // Node goes by the variable, where Java goes by the account.
        String home = environment.getOrDefault(os.equals("win32") ? "USERPROFILE" : "HOME", "");
        return new Host(
                environment,
                FileNames.resolve(
                        Path.of("").toAbsolutePath(), home.isEmpty() ? System.getProperty("user.home") : home),
                cacheHome,
                os,
                nodeCpu(System.getProperty("os.arch")),
                os.equals("linux") ? linuxLibc() : "");
    }

    public boolean isWindows() {
        return os.equals("win32");
    }

    /** A variable's value, or null when it is unset or empty. Windows ignores the case of the name. */
    public @Nullable String variable(String name) {
        String value = environment.get(name);
        if (value == null && isWindows()) {
            for (Map.Entry<String, String> entry : environment.entrySet()) {
                if (entry.getKey().equalsIgnoreCase(name)) {
                    value = entry.getValue();
                }
            }
        }
        return value == null || value.isEmpty() ? null : value;
    }

    public Host withEnvironment(Map<String, String> variables) {
        return new Host(Map.copyOf(variables), home, cacheHome, os, cpu, libc);
    }

    public Host withPlatform(String otherOs, String otherCpu, String otherLibc) {
        return new Host(environment, home, cacheHome, otherOs, otherCpu, otherLibc);
    }

    /** A path as a setting gives it: absolute, from {@code ~/}, or from the base. */
    public Path resolve(Path base, String path) {
        boolean fromHome = path.startsWith("~/") || path.startsWith("~\\");
        return FileNames.resolve(fromHome ? home : base, fromHome ? path.substring(2) : path)
                .normalize();
    }

    @Override
    public String toString() {
        // The environment may hold secrets.
        return os + "-" + cpu;
    }

    private static String nodeOs(String name) {
        if (name.startsWith("windows")) {
            return "win32";
        }
        return name.startsWith("mac") ? "darwin" : name;
    }

    private static String nodeCpu(String name) {
        return switch (name) {
            case "amd64", "x86_64" -> "x64";
            case "aarch64" -> "arm64";
            case "x86", "i386", "i686" -> "ia32";
            case "ppc64le" -> "ppc64";
            case "loongarch64" -> "loong64";
            default -> name;
        };
    }

    /** Asks which loader started this JVM, since a system may have both. */
    private static String linuxLibc() {
        try (InputStream maps = new FileInputStream("/proc/self/maps")) {
            return new String(maps.readAllBytes(), StandardCharsets.ISO_8859_1).contains("/ld-musl-")
                    ? "musl"
                    : "glibc";
        } catch (IOException e) {
            return new File("/etc/alpine-release").exists() ? "musl" : "glibc";
        }
    }
}
