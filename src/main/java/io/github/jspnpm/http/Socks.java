package io.github.jspnpm.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;

/**
 * Asks a SOCKS proxy for a connection. The JDK's own client takes the login from the JVM's one authenticator, which
 * would change all of Maven. Names are resolved by the proxy, since behind it they are often unknown.
 */
final class Socks {
    private static final int CONNECT = 1;
    private static final int NO_LOGIN = 0;
    private static final int PASSWORD_LOGIN = 2;
    private static final int IPV4 = 1;
    private static final int NAME = 3;
    private static final int IPV6 = 4;
    private static final int FORBIDDEN_5 = 2;
    private static final int GRANTED_4 = 0x5A;
    private static final int LONGEST_FIELD = 255;

    private final ProxyServer proxy;
    private final DataInputStream in;
    private final DataOutputStream out;

    private Socks(Socket socket, ProxyServer proxy) throws IOException {
        this.proxy = proxy;
        in = new DataInputStream(socket.getInputStream());
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    }

    /** Afterwards the socket, which is connected to the proxy, leads to the host. */
    static void open(Socket socket, ProxyServer proxy, String host, int port) throws IOException {
        Socks socks = new Socks(socket, proxy);
        if (proxy.socksVersion() == 4) {
            socks.connect4(host, port);
        } else {
            socks.logIn();
            socks.connect5(host, port);
        }
    }

    private void logIn() throws IOException {
        out.write(proxy.user().isEmpty() ? new byte[] {5, 1, NO_LOGIN} : new byte[] {5, 2, NO_LOGIN, PASSWORD_LOGIN});
        out.flush();
        expectVersion(5);
        int method = in.readUnsignedByte();
        if (method == PASSWORD_LOGIN && !proxy.user().isEmpty()) {
            out.write(1);
            writeField(proxy.user());
            writeField(proxy.password());
            out.flush();
            in.readUnsignedByte();
            method = in.readUnsignedByte() == 0 ? NO_LOGIN : method;
        }
        if (method != NO_LOGIN) {
            throw Faults.refusedLogin("the SOCKS proxy " + proxy);
        }
    }

    private void connect5(String host, int port) throws IOException {
        out.write(new byte[] {5, CONNECT, 0});
        byte[] address = literal(host);
        if (address.length == 0) {
            out.write(NAME);
            writeField(host);
        } else {
            out.write(address.length == 4 ? IPV4 : IPV6);
            out.write(address);
        }
        out.writeShort(port);
        out.flush();
        expectVersion(5);
        int status = in.readUnsignedByte();
        if (status != 0) {
            throw Faults.refusedBySocks(proxy, host, status, status == FORBIDDEN_5);
        }
        in.readUnsignedByte();
        int kind = in.readUnsignedByte();
        // The proxy's own address and port follow.
        in.readFully(new byte[(kind == IPV4 ? 4 : kind == IPV6 ? 16 : in.readUnsignedByte()) + 2]);
    }

    /** With the extension 4a, by which an impossible address announces a name. */
    private void connect4(String host, int port) throws IOException {
        byte[] address = literal(host);
        out.write(new byte[] {4, CONNECT});
        out.writeShort(port);
        out.write(address.length == 4 ? address : new byte[] {0, 0, 0, 1});
        out.write((proxy.user() + "\0" + (address.length == 4 ? "" : host + "\0")).getBytes(UTF_8));
        out.flush();
        expectVersion(0);
        int status = in.readUnsignedByte();
        if (status != GRANTED_4) {
            throw Faults.refusedBySocks(proxy, host, status, false);
        }
        in.readFully(new byte[6]);
    }

    private void expectVersion(int version) throws IOException {
        if (in.readUnsignedByte() != version) {
            throw Faults.notSocks(proxy);
        }
    }

    private void writeField(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > LONGEST_FIELD) {
            throw Faults.refusedLogin("the SOCKS proxy " + proxy);
        }
        out.write(bytes.length);
        out.write(bytes);
    }

    /** Empty for a name, which is not looked up. */
    private static byte[] literal(String host) throws IOException {
        return host.contains(":") || host.matches("\\d{1,3}(\\.\\d{1,3}){3}")
                ? InetAddress.getByName(host).getAddress()
                : new byte[0];
    }
}
