package io.github.jspnpm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of {@code mvnw} against a stand-in for Maven on loopback. */
@DisabledOnOs(OS.WINDOWS)
class MavenWrapperTest {
    @TempDir
    Path folder;

    private HttpServer server;
    private byte[] archive;

    @BeforeEach
    void serve() throws Exception {
        script("apache-maven-1/bin/mvn", "downloaded");
        script("installed/mvn", "installed");
        Files.copy(Path.of("mvnw"), folder.resolve("mvnw"));
        run("tar", "-czf", "maven.tar.gz", "apache-maven-1");
        archive = Files.readAllBytes(folder.resolve("maven.tar.gz"));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/served/", exchange -> {
            exchange.sendResponseHeaders(200, archive.length);
            exchange.getResponseBody().write(archive);
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void downloadsOnce() throws Exception {
        assertThat(wrapper("served", archive)).isEqualTo("downloaded a b\nexit 0");
        assertThat(wrapper("missing", archive)).isEqualTo("downloaded a b\nexit 0");
    }

    @Test
    void fallsBackAndSaysSo() throws Exception {
        assertThat(wrapper("missing", archive)).contains("using the installed").endsWith("installed a b\nexit 0");
    }

    @Test
    void refusesAnotherArchive() throws Exception {
        assertThat(wrapper("served", new byte[1])).contains("SHA-512").endsWith("Nothing was installed.\nexit 1");
    }

    private String wrapper(String path, byte[] expected) throws Exception {
        AtomicFiles.write(
                folder.resolve(".mvn/wrapper/maven-wrapper.properties"),
                "distributionUrl=http://127.0.0.1:" + server.getAddress().getPort() + "/" + path
                        + "/apache-maven-1-bin.tar.gz\ndistributionSha512Sum="
                        + HexFormat.of().formatHex(Digests.of("SHA-512").digest(expected)) + "\n");
        return run("sh", "mvnw", "a b");
    }

    private void script(String path, String name) throws IOException {
        AtomicFiles.write(folder.resolve(path), "#!/bin/sh\necho " + name + " \"$1\"\n");
        assertThat(folder.resolve(path).toFile().setExecutable(true)).isTrue();
    }

    private String run(String... command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().put("HOME", folder.toString());
        builder.environment().put("PATH", folder.resolve("installed") + ":" + System.getenv("PATH"));
        Process process = builder.start();
        return new String(process.getInputStream().readAllBytes(), UTF_8) + "exit " + process.waitFor();
    }
}
