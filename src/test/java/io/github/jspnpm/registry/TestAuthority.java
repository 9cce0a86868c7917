package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import javax.security.auth.x500.X500Principal;

/** A private certificate authority that issues certificates for loopback servers and their clients. */
public final class TestAuthority {
    /** A certificate with its key. */
    public record Identity(X509Certificate certificate, PrivateKey key) {
        public String certificatePem() throws GeneralSecurityException {
            return pem("CERTIFICATE", certificate.getEncoded());
        }

        public String keyPem() {
            return pem("PRIVATE KEY", key.getEncoded());
        }
    }

    private static final byte[] ECDSA_WITH_SHA256 = HexFormat.of().parseHex("300a06082a8648ce3d040302");
    private static final byte[] IS_AUTHORITY = HexFormat.of().parseHex("300f0603551d130101ff040530030101ff");

    private final String name;
    private final KeyPair keys = newKeys("EC");
    private final Identity own;

    public TestAuthority(String name) throws GeneralSecurityException {
        this.name = name;
        this.own = sign(name, keys, IS_AUTHORITY);
    }

    public String pem() throws GeneralSecurityException {
        return own.certificatePem();
    }

    /** A certificate for a host name and for 127.0.0.1, or for the name alone. */
    public Identity issue(String host, boolean forLoopback, String algorithm) throws GeneralSecurityException {
        byte[] address = forLoopback ? der(0x87, new byte[] {127, 0, 0, 1}) : new byte[0];
        byte[] names = der(0x04, der(0x30, der(0x82, host.getBytes(UTF_8)), address));
        return sign(host, newKeys(algorithm), der(0x30, HexFormat.of().parseHex("0603551d11"), names));
    }

    /** TLS for a server on 127.0.0.1 that also answers to {@code npm.test}. */
    public HttpsConfigurator server(boolean needsClientCertificate) throws GeneralSecurityException, IOException {
        return new HttpsConfigurator(context(issue("npm.test", true, "EC"))) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters ssl = getSSLContext().getDefaultSSLParameters();
                ssl.setNeedClientAuth(needsClientCertificate);
                parameters.setSSLParameters(ssl);
            }
        };
    }

    /** A context that shows this identity and trusts this authority. */
    public SSLContext context(Identity identity) throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setCertificateEntry("authority", own.certificate());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        store.setKeyEntry("own", identity.key(), new char[0], new X509Certificate[] {identity.certificate()});
        KeyManagerFactory keyManagers = KeyManagerFactory.getInstance("SunX509");
        keyManagers.init(store, new char[0]);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keyManagers.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    public static String pem(String label, byte[] content) {
        return "-----BEGIN " + label + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content) + "\n-----END " + label
                + "-----\n";
    }

    private Identity sign(String subject, KeyPair subjectKeys, byte[] extension) throws GeneralSecurityException {
        byte[] validity =
                der(0x30, der(0x17, "200101000000Z".getBytes(UTF_8)), der(0x18, "99991231235959Z".getBytes(UTF_8)));
        byte[] body = der(
                0x30,
                der(0xA0, der(0x02, new byte[] {2})),
                der(0x02, new byte[] {1}),
                ECDSA_WITH_SHA256,
                new X500Principal("CN=" + name).getEncoded(),
                validity,
                new X500Principal("CN=" + subject).getEncoded(),
                subjectKeys.getPublic().getEncoded(),
                der(0xA3, der(0x30, extension)));
        Signature signature = Signature.getInstance("SHA256withECDSA");
        signature.initSign(keys.getPrivate());
        signature.update(body);
        byte[] encoded = der(0x30, body, ECDSA_WITH_SHA256, der(0x03, new byte[1], signature.sign()));
        return new Identity(
                (X509Certificate)
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(encoded)),
                subjectKeys.getPrivate());
    }

    private static KeyPair newKeys(String algorithm) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        generator.initialize(algorithm.equals("EC") ? 256 : 2048);
        return generator.generateKeyPair();
    }

    private static byte[] der(int tag, byte[]... parts) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        Stream.of(parts).forEach(content::writeBytes);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.size() > 0xFF) {
            out.write(0x82);
            out.write(content.size() >> 8);
        } else if (content.size() > 0x7F) {
            out.write(0x81);
        }
        out.write(content.size());
        out.writeBytes(content.toByteArray());
        return out.toByteArray();
    }
}
