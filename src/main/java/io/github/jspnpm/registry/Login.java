package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.http.Addresses;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one source says about logging in to one registry. */
final class Login {
    static final List<String> FIELDS = List.of("_authToken", "_auth", "username", "_password", "tokenHelper");

    private static final Duration HELPER_TIME_LIMIT = Duration.ofSeconds(60);

    private final Map<String, Entry> fields = new HashMap<>();
    private String origin = "";
    private @Nullable String header;

    static Login of(String header, String origin) {
        Login login = new Login();
        login.header = header;
        login.origin = origin;
        return login;
    }

    /** The login of a server in settings.xml, where a password without a user is a token. */
    static Login ofServer(String id, MavenSettings maven) {
        List<String> ids = new ArrayList<>();
        for (MavenSettings.Server server : maven.servers()) {
            ids.add(server.id());
            if (server.id().equals(id)) {
                String user = requireNonNullElse(server.username(), "");
                String secret = server.password();
                if (secret == null || secret.isEmpty()) {
                    throw Problem.of("JSPNPM_SERVER_ID", "The server " + id + " in settings.xml has no usable password")
                            .hint("Give it a <username> and a <password>, or a token as <password> alone. An encrypted"
                                    + " password needs the master password in ~/.m2/settings-security.xml, and a"
                                    + " variable in it must be set.")
                            .failure();
                }
                return of(
                        user.isEmpty() ? "Bearer " + secret : Addresses.basic(user + ":" + secret),
                        "the server " + id + " in settings.xml");
            }
        }
        throw Problem.of("JSPNPM_SERVER_ID", "Maven's settings.xml has no server with the id " + id)
                .hint(Spelling.suggestion(id, ids) + "Add a <server> with <id>" + id
                        + "</id> to ~/.m2/settings.xml, or change serverId.")
                .failure();
    }

    /** The stronger source gives each field, so that a user name and a password may come from two files. */
    void add(String field, Entry entry) {
        if (fields.isEmpty() && header == null) {
            origin = entry.location().toString();
        }
        fields.putIfAbsent(field, entry);
    }

    /** Where the credentials are written, for messages. */
    String origin() {
        return origin;
    }

    /** The Authorization header, or null when the fields do not add up to one. */
    synchronized @Nullable String header(Host host) throws IOException {
        if (header == null) {
            header = compose(host);
        }
        return header;
    }

    private @Nullable String compose(Host host) throws IOException {
        Entry helper = fields.get("tokenHelper");
        Entry token = fields.get("_authToken");
        Entry pair = fields.get("_auth");
        Entry user = fields.get("username");
        Entry password = fields.get("_password");
        if (helper != null) {
            return ask(helper, host);
        } else if (token != null) {
            return "Bearer " + token.text().strip();
        } else if (pair != null) {
            return "Basic " + pair.text().strip();
        }
        return user == null || password == null ? null : Addresses.basic(user.text() + ":" + decode(password));
    }

    private static String decode(Entry password) {
        try {
            return new String(Base64.getDecoder().decode(password.text().strip()), UTF_8);
        } catch (IllegalArgumentException e) {
            throw Problem.of("ERR_PNPM_AUTH_INVALID_BASE64", "_password is not Base64")
                    .at(password.location())
                    .hint("Encode it, as `printf %s PASSWORD | base64` does.")
                    .failure();
        }
    }

    private static String ask(Entry helper, Host host) throws IOException {
        if (helper.origin() != Origin.USER) {
            throw Problem.of("ERR_PNPM_TOKEN_HELPER_IN_PROJECT_CONFIG", "Only a user's own files may set tokenHelper")
                    .at(helper.location())
                    .hint("Move the line to ~/.npmrc.")
                    .failure();
        }
        String fault;
        try {
            List<String> command = List.of(helper.text().strip().split("\\s+"));
            ToolRun run = ToolRun.of(command, helper.base(), host.environment(), HELPER_TIME_LIMIT);
            String token = run.output().strip();
            if (run.succeeded() && !token.isEmpty()) {
                return token.contains(" ") ? token : "Bearer " + token;
            }
            fault = run.succeeded() ? "printed no token" : "failed with " + run;
        } catch (InterruptedIOException e) {
            throw e;
        } catch (IOException e) {
            fault = "cannot be started";
        }
        throw Problem.of("ERR_PNPM_TOKEN_HELPER_ERROR_STATUS", "The tokenHelper " + fault)
                .at(helper.location())
                .hint("Give the absolute path of a program that prints the token.")
                .failure();
    }
}
