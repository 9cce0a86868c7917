package io.github.jspnpm.run.internal.sharing;

import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.http.Http;
import io.github.jspnpm.http.Request;
import io.github.jspnpm.http.Response;
import io.github.jspnpm.http.RetryPolicy;
import io.github.jspnpm.registry.ServerAccess;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;

/**
 * The requests to a remote cache. Each is sent once, since running a task is better than waiting to try again. A fault
 * of the server or the network is a {@link JspnpmException}. Thread-safe.
 */
final class CacheServer {
    /** Takes in a result. */
    @FunctionalInterface
    interface Reader {
        void read(InputStream in) throws IOException;
    }

    private static final String SUBJECT = "a task's result";
    private static final int MOST_REQUESTS = 64;

    private final RemoteSettings remote;
    private final URI address;
    private final ServerAccess access;
    private final Duration idleLimit;
    private final Http reading;

    /** An upload closes the idle connections of its client, which lookups want to use again. */
    private final Http writing;

    /** Loads the HTTP library, and sends nothing. */
    CacheServer(RemoteSettings remote, URI address, Events events) throws IOException {
        this.remote = remote;
        this.address = address;
        access = new ServerAccess(remote.settings, address, remote.serverId, events);
        idleLimit = Duration.ofMillis(remote.timeoutMillis);
        Http.Options options = new Http.Options(
                idleLimit,
                MOST_REQUESTS,
                remote.settings.get(NetworkSettings.USER_AGENT),
                remote.settings.get(NetworkSettings.LOCAL_ADDRESS));
        RetryPolicy never = new RetryPolicy(0, 1, 0, 0);
        reading = new Http(access.routes(), options, never, events);
        writing = new Http(access.routes(), options, never, events);
        reading.prepare(address);
    }

    /** False when the server has no such result. */
    boolean get(String key, Reader reader) throws IOException {
        return reading.send(authorized(Request.get(SUBJECT, remote.addressOf(address, key))), response -> {
            if (response.status() == 200) {
                reader.read(response.body());
            } else if (response.status() != 404 && response.status() != 410 && response.status() != 204) {
                throw refusal(response);
            }
            return response.status() == 200;
        });
    }

    /** False when the server finds this one result too large. */
    boolean put(String key, byte[] label, Path content) throws IOException {
        Request request = Request.put(
                        SUBJECT,
                        remote.addressOf(address, key),
                        label.length + PlainFiles.size(content),
                        () -> new SequenceInputStream(new ByteArrayInputStream(label), PlainFiles.open(content)))
                .header("Content-Type", "application/octet-stream");
        return writing.send(authorized(request), response -> {
            int status = response.status();
            // A repository that lets no file be replaced says so in one of these ways, and another job may have been
            // first.
            boolean taken = (status == 400 || status == 403 || status == 409) && get(key, in -> {});
            if (!response.isSuccess() && !taken && status != 413) {
                throw refusal(response);
            }
            return status != 413;
        });
    }

    /** Also ends the requests that are under way. */
    void close() {
        reading.close();
        writing.close();
    }

    private Request authorized(Request request) {
        return request.onceWithin(idleLimit).authorizedBy(any -> access.authorization());
    }

    private JspnpmException refusal(Response response) {
        boolean denied = response.status() == 401 || response.status() == 403;
        return response.refusal()
                .hint(denied ? access.remedy() : remote.addressHint())
                .failure();
    }
}
