package io.github.jspnpm.resolve.internal.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URL;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A dependency on a git repository.
 *
 * @param host the known host that has it, or null for any other
 * @param project its path on that host
 * @param ref a branch, tag or commit; empty for the default branch
 * @param range the versions among whose tags to choose
 * @param subfolder the package's folder
 */
public record GitAddress(
        String repository,
        @Nullable Host host,
        String project,
        String ref,
        @Nullable String range,
        @Nullable String subfolder) {
    /** Hosts that serve a commit as an archive. */
    public enum Host {
        GITHUB("github.com"),
        GITLAB("gitlab.com"),
        BITBUCKET("bitbucket.org");

        private final String domain;

        Host(String domain) {
            this.domain = domain;
        }
    }

    private static final Pattern URL =
            Pattern.compile("(?:git\\+)?(ssh|git|https?|file|rsync|ftp)://(?:([^@/]*)@)?([^/:]*)(:\\d+(?=/))?[:/](.*)");
    private static final Pattern SCP = Pattern.compile("[\\w.-]+@[\\w.-]+:.*");
    private static final Pattern SHORT = Pattern.compile("(?:(github|gitlab|bitbucket):)?(\\w[\\w.-]*(?:/[\\w.-]+)+)");

    /** Null for a specifier that names no repository. */
    public static @Nullable GitAddress parse(String specifier) {
        int hash = specifier.indexOf('#');
        String fragment = hash < 0 ? "" : specifier.substring(hash + 1);
        String address = hash < 0 ? specifier : specifier.substring(0, hash);
        Matcher shortForm = SHORT.matcher(address);
        if (shortForm.matches()) {
            String name = requireNonNullElse(shortForm.group(1), "github");
            return hosted(Host.valueOf(name.toUpperCase(Locale.ROOT)), shortForm.group(2), fragment);
        }
        address = SCP.matcher(address).matches() ? "ssh://" + address : address;
        Matcher url = URL.matcher(address);
        if (!url.matches()) {
            return null;
        }
        String path = url.group(5);
        boolean web = address.startsWith("http");
        boolean anonymous = url.group(2) == null || url.group(1).equals("ssh");
        for (Host host : Host.values()) {
            boolean isProject = host == Host.GITLAB
                    ? !path.contains("/-/") && !path.startsWith("api/")
                    : path.split("/", -1).length == 2;
            if (anonymous && isProject && host.domain.equals(url.group(3))) {
                return hosted(host, path, fragment);
            }
        }
        if (web && !path.endsWith(".git")) {
            return null;
        }
        String repository = url.group(1) + "://" + (url.group(2) == null ? "" : url.group(2) + "@") + url.group(3)
                + requireNonNullElse(url.group(4), "") + "/" + path;
        return withFragment(repository, null, "", fragment);
    }

    private static GitAddress hosted(Host host, String path, String fragment) {
        String project = path.endsWith(".git") ? path.substring(0, path.length() - ".git".length()) : path;
        return withFragment("https://" + host.domain + "/" + project + ".git", host, project, fragment);
    }

    private static GitAddress withFragment(String repository, @Nullable Host host, String project, String fragment) {
        String ref = "";
        String range = null;
        String subfolder = null;
        for (String encoded : fragment.split("&|::", -1)) {
            String part = decode(encoded);
            if (part.startsWith("semver:")) {
                range = part.substring("semver:".length());
            } else if (part.startsWith("path:")) {
                subfolder = part.substring("path:".length());
            } else {
                ref = part;
            }
        }
        return new GitAddress(repository, host, project, ref, range, subfolder);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    /** Where a known host serves a commit. */
    public @Nullable String archive(String commit) {
        if (host == null) {
            return null;
        }
        String name = project.substring(project.lastIndexOf('/') + 1);
        return switch (host) {
            case GITHUB -> "https://codeload.github.com/" + project + "/tar.gz/" + commit;
            case GITLAB ->
                "https://gitlab.com/" + project + "/-/archive/" + commit + "/" + name + "-" + commit + ".tar.gz";
            case BITBUCKET -> "https://bitbucket.org/" + project + "/get/" + commit + ".tar.gz";
        };
    }
}
