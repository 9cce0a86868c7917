package io.github.jspnpm.run.internal.sharing;

import io.github.jspnpm.config.CacheSettings;
import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.http.Addresses;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one goal's settings say about the remote cache. Only options and the user's own configuration count. */
public final class RemoteSettings {
    final Settings settings;
    final Signatures signatures;
    final String serverId;
    final int timeoutMillis;

    /** Null when there is no server. */
    final @Nullable URI address;

    private final boolean turborepo;
    private final String team;
    private final boolean pushes;

    /** @throws JspnpmException for an address or a key that is none */
    public RemoteSettings(Settings settings, Events events) {
        this.settings = settings;
        Options options = settings.options();
        Map<String, Entry> fields = CacheSettings.remoteCacheFields(settings, events);
        Entry api = fields.get("url");
        String repository = options.get(CacheSettings.REMOTE_CACHE_URL).strip();
        turborepo = repository.isEmpty() && api != null;
        if (!repository.isEmpty()) {
            address = Addresses.parse(repository, "remoteCacheUrl");
        } else {
            address = api == null ? null : Addresses.parse(api.text(), "remoteCache.url in " + api.location());
        }
        Entry teamField = fields.get("team");
        team = teamField == null ? "" : teamField.text().strip();
        serverId = options.get(CacheSettings.REMOTE_CACHE_SERVER_ID).strip();
        timeoutMillis = options.get(CacheSettings.REMOTE_CACHE_TIMEOUT);
        if (timeoutMillis <= 0) {
            throw Problem.of("ERR_PNPM_INVALID_SETTING", "remoteCacheTimeout must be above 0")
                    .at(settings.location(CacheSettings.REMOTE_CACHE_TIMEOUT))
                    .hint("Give it in milliseconds.")
                    .failure();
        }
        signatures = new Signatures(fields.get("privateKey"), fields.get("trustedKeys"), settings);
        pushes = options.get(CacheSettings.REMOTE_CACHE_PUSH) && canPush(events);
    }

    /** Whether there is a server, and it may be asked. */
    public boolean isOnline() {
        return address != null && !settings.get(NetworkSettings.OFFLINE);
    }

    public boolean pushes() {
        return pushes && isOnline();
    }

    /** The name of the local folder for downloads. What was taken on one set of keys must not serve under another. */
    public String downloadFolder() {
        return signatures.areRequired() ? "signed-" + signatures.id() : "downloaded";
    }

    /** A short name that differs for another server and for other keys. */
    public String id() {
        String server = address == null ? "" : Addresses.redact(address.toString());
        return Digests.sha256Hex(String.join("\0", server, team, serverId, signatures.id()))
                .substring(0, 16);
    }

    /** Where the server keeps the result with a key. Other tools' names look different, or are hashes of other texts. */
    URI addressOf(URI server, String key) {
        String folder = server.getScheme() + "://" + server.getRawAuthority()
                + server.getRawPath().replaceFirst("/*$", "/");
        String query = server.getRawQuery() == null ? "" : "?" + server.getRawQuery();
        if (!turborepo) {
            return URI.create(folder + Parcel.FORMAT + "-" + key + ".bin" + query);
        } else if (!team.isEmpty()) {
            query += (query.isEmpty() ? "?" : "&")
                    + (team.startsWith("team_") ? "teamId=" : "slug=")
                    + URLEncoder.encode(team, StandardCharsets.UTF_8);
        }
        return URI.create(folder + "v8/artifacts/" + Digests.sha256Hex(Parcel.FORMAT + "\0" + key) + query);
    }

    String addressHint() {
        return turborepo
                ? "Check remoteCache.url and remoteCache.team."
                : "Check that remoteCacheUrl is a folder that takes GET and PUT.";
    }

    private boolean canPush(Events events) {
        if (address != null && (signatures.canSign() || !signatures.areRequired())) {
            return true;
        }
        events.warn(Problem.of(
                        RemoteCache.CODE,
                        "remoteCachePush has no effect: "
                                + (address == null ? "no remote cache is named" : "results could not be signed"))
                .at(settings.location(CacheSettings.REMOTE_CACHE_PUSH))
                .hint(address == null ? "Set remoteCacheUrl." : "Set PNPM_REMOTE_CACHE_PRIVATE_KEY."));
        return false;
    }
}
