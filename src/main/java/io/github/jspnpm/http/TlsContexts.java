package io.github.jspnpm.http;

import io.github.jspnpm.error.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Builds the JDK's TLS contexts. */
final class TlsContexts {
    private TlsContexts() {}

    static SSLContext create(Tls tls) {
        try {

            SSLContext context = SSLContext.getInstance("TLS");
            context.init(identity(tls), trust(tls), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw Problem.of("JSPNPM_INVALID_TLS", "Cannot set up TLS: " + e.getMessage())
                    .hint("Check the ca, cert and key settings, and the javax.net.ssl system properties.")
                    .failure();
        }
    }

    private static TrustManager[] trust(Tls tls) throws GeneralSecurityException, IOException {
        if (!tls.verify()) {
            return new TrustManager[] {new UnverifiedTrust()};
        }
        List<X509Certificate> trusted = new ArrayList<>();
        if (tls.authorities().isEmpty()) {
            trusted.addAll(List.of(((X509TrustManager) managers(null)[0]).getAcceptedIssuers()));
        }
        for (Pem pem : tls.authorities().isEmpty() ? tls.extraAuthorities() : tls.authorities()) {
            trusted.addAll(pem.certificates());
        }
        KeyStore store = emptyStore();
        for (int i = 0; i < trusted.size(); i++) {
            store.setCertificateEntry(Integer.toString(i), trusted.get(i));
        }
        return managers(store);
    }

    private static TrustManager[] managers(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    private static KeyManager[] identity(Tls tls) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        char[] password =
                System.getProperty("javax.net.ssl.keyStorePassword", "").toCharArray();
        String jvmStore = System.getProperty("javax.net.ssl.keyStore", "");
        if (tls.certificate() != null && tls.key() != null) {
            X509Certificate[] chain = tls.certificate().certificates().toArray(new X509Certificate[0]);
            store.setKeyEntry("client", tls.key().privateKey(chain[0].getPublicKey()), password, chain);
        } else if (!jvmStore.isEmpty()) {
            store = storeOfJvm(jvmStore, password);
        }
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, password);
        return factory.getKeyManagers();
    }

    /**
     * Maven's own way to a client certificate, which only the JVM's default context would read.
     *
     * @param file {@code NONE} for a store that is no file, such as a smart card's or that of Windows
     */
    private static KeyStore storeOfJvm(String file, char[] password) throws IOException {
        String type = System.getProperty("javax.net.ssl.keyStoreType", KeyStore.getDefaultType());
        String provider = System.getProperty("javax.net.ssl.keyStoreProvider", "");
        try (InputStream in = file.equals("NONE") ? null : Files.newInputStream(Path.of(file))) {
            KeyStore store = provider.isEmpty() ? KeyStore.getInstance(type) : KeyStore.getInstance(type, provider);
            store.load(in, password);
            return store;
        } catch (GeneralSecurityException | IOException e) {
            throw new IOException(
                    "javax.net.ssl.keyStore=" + file + " of the type " + type + " does not open (" + e + ")", e);
        }
    }

    /** JKS, because PKCS #12 would spend its key stretching on a store that never leaves memory. */
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }
}
