package io.github.jspnpm.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A real npm registry on loopback that lets only one user read or publish, and proxies nothing. */
final class Verdaccio implements AutoCloseable {
    static final String USER = "releaser";
    static final String PASSWORD = "a-made-up-password";

    private final Path storage;
    private final String url;
    private final Process process;

    /** @param modules a {@code node_modules} that has Verdaccio */
    Verdaccio(Path modules, Path folder) throws IOException {
        storage = folder.resolve("storage");
        String hash = Base64.getEncoder().encodeToString(Digests.of("SHA-1").digest(PASSWORD.getBytes(UTF_8)));
        AtomicFiles.write(folder.resolve("htpasswd"), USER + ":{SHA}" + hash + "\n");
        AtomicFiles.write(folder.resolve("config.yaml"), """
            storage: ./storage
            web: {enable: false}
            auth:
              htpasswd: {file: ./htpasswd, max_users: -1}
            packages:
              '**': {access: $authenticated, publish: $authenticated}
            log: {type: stdout, format: pretty, level: warn}
            """);
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            url = "http://127.0.0.1:" + free.getLocalPort() + "/";
        }
        process = new ProcessBuilder(
                        "node",
                        modules.resolve("verdaccio/bin/verdaccio").toString(),
                        "--config",
                        folder.resolve("config.yaml").toString(),
                        "--listen",
                        url)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    String url() {
        return url;
    }

    void awaitStart() throws InterruptedException {
        for (int attempt = 0; attempt < 1200 && process.isAlive(); attempt++) {
            try (InputStream answer = URI.create(url + "-/ping").toURL().openStream()) {
                answer.readAllBytes();
                return;
            } catch (IOException e) {
                Thread.sleep(100);
            }
        }
        throw new IllegalStateException("Verdaccio did not start");
    }

    /** The lines of an {@code .npmrc} that installs a scope from here. */
    String npmrc(String scope) {
        String auth = Base64.getEncoder().encodeToString((USER + ":" + PASSWORD).getBytes(UTF_8));
        return scope + ":registry=" + url + "\n" + url.substring("http:".length()) + ":_auth=" + auth + "\n";
    }

    /** A digest of each stored file, by its path. */
    Map<String, String> stored() throws IOException {
        Map<String, String> digests = new TreeMap<>();
        try (Stream<Path> files = Files.walk(storage)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                digests.put(FileNames.relative(storage, file), Digests.sha256Hex(Files.readAllBytes(file)));
            }
        }
        return digests;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
