package io.github.jspnpm.registry;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** A real proxy or server, on a free port of the loopback address. */
public final class ProxyProgram implements AutoCloseable {
    public static final String LOOPBACK = "127.0.0.1";

    private final int port;
    private final Process process;

    public ProxyProgram(int port, Path log, String... command) throws IOException, InterruptedException {
        this.port = port;
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        for (int tries = 0; tries < 1500 && process.isAlive(); tries++) {
            try {
                new Socket(LOOPBACK, port).close();
                return;
            } catch (IOException notYet) {
                Thread.sleep(20);
            }
        }
        close();
        throw new IOException(command[0] + " does not listen: " + Files.readString(log));
    }

    /** SOCKS 5, for the user "gate" with the password "p@ss". */
    static ProxyProgram microsocks(Path folder) throws IOException, InterruptedException {
        int port = freePort();
        return new ProxyProgram(
                port, folder.resolve("log"), "microsocks", "-i", LOOPBACK, "-p", "" + port, "-u", "gate", "-P", "p@ss");
    }

    /**
     * NTLM alone, for CORP\gate. In place of a domain controller, a script gives the challenge and looks for those names
     * in the answer. It checks no password.
     */
    static ProxyProgram squid(Path folder) throws IOException, InterruptedException {
        int port = freePort();
        Path helper = Files.writeString(folder.resolve("ntlm.sh"), """
                while read -r step message; do
                  if [ "$step" = YR ]; then
                    echo TT TlRMTVNTUAACAAAAAAAAACgAAAABggAAMTIzNDU2NzgAAAAAAAAAAA==
                  elif echo "$message" | base64 -d | tr -d '\\0' | grep -aq CORPgate; then
                    echo AF gate
                  else
                    echo NA unknown
                  fi
                done
                """);
        // Started by root, Squid changes to a user of its own.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path file = Files.writeString(folder.resolve("squid.conf"), """
                http_port %s:%d
                auth_param ntlm program /bin/sh %s
                auth_param ntlm children 4
                acl known proxy_auth gate
                http_access allow known
                http_access deny all
                visible_hostname proxy.test
                dns_nameservers 127.0.0.1
                pinger_enable off
                cache deny all
                access_log none
                cache_log /dev/null
                pid_filename none
                """.formatted(LOOPBACK, port, helper));
        return new ProxyProgram(
                port,
                folder.resolve("log"),
                "/usr/sbin/squid",
                "-N",
                "-d1",
                "-n",
                "test" + port,
                "-f",
                file.toString());
    }

    int port() {
        return port;
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
            return socket.getLocalPort();
        }
    }
}
