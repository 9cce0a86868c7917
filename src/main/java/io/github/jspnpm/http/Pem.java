package io.github.jspnpm.http;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/**
 * Certificates or a private key in PEM form.
 *
 * @param origin the setting or file that the text came from, for errors
 */
public record Pem(String origin, String text) {
    private static final int INTEGER = 0x02;
    private static final int OCTETS = 0x04;
    private static final int SEQUENCE = 0x30;

    @Override
    public String toString() {
        return origin;
    }

    List<X509Certificate> certificates() {
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (byte[] block : blocks("CERTIFICATE")) {
                certificates.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (CertificateException | IllegalArgumentException e) {
            throw unusable("holds a damaged certificate", "Export the certificate again, in PEM form.");
        }
        if (certificates.isEmpty()) {
            throw unusable("holds no certificate", "It must hold a -----BEGIN CERTIFICATE----- block.");
        }
        return certificates;
    }

    /** The key in PKCS #8, PKCS #1 or SEC 1 form that belongs to the given public key. */
    PrivateKey privateKey(PublicKey partner) {
        if (text.contains("ENCRYPTED")) {
            throw unusable(
                    "holds an encrypted private key",
                    "Decrypt it with `openssl pkey`, or use a key store through -Djavax.net.ssl.keyStore.");
        }
        try {
            List<byte[]> keys = blocks("PRIVATE KEY");
            for (byte[] bare : blocks(partner.getAlgorithm() + " PRIVATE KEY")) {
                keys.add(wrap(bare, partner));
            }
            if (keys.isEmpty()) {
                throw unusable("holds no private key", "It must hold a -----BEGIN PRIVATE KEY----- block.");
            }
            return KeyFactory.getInstance(partner.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw unusable(
                    "holds no usable " + partner.getAlgorithm() + " private key",
                    "Give the key that belongs to the client certificate.");
        }
    }

    private List<byte[]> blocks(String label) {
        String begin = "-----BEGIN " + label + "-----";
        List<byte[]> blocks = new ArrayList<>();
        for (int at = text.indexOf(begin); at >= 0; at = text.indexOf(begin, at + 1)) {
            int end = text.indexOf("-----END", at);
            String encoded = text.substring(at + begin.length(), end < 0 ? text.length() : end);
            // On one line of an .npmrc, line ends are written as \n.
            blocks.add(Base64.getMimeDecoder().decode(encoded.replace("\\n", "").replace("\\r", "")));
        }
        return blocks;
    }

    /** The JDK reads only PKCS #8: a bare key and its algorithm, which the public key also names. */
    private static byte[] wrap(byte[] bareKey, PublicKey partner) {
        byte[] info = partner.getEncoded();
        int start = info[1] < 0 ? 2 + (info[1] & 0x7F) : 2;
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7F));
        ByteArrayOutputStream fields = new ByteArrayOutputStream();
        fields.writeBytes(new byte[] {INTEGER, 1, 0});
        fields.writeBytes(algorithm);
        fields.writeBytes(der(OCTETS, bareKey));
        return der(SEQUENCE, fields.toByteArray());
    }

    private static byte[] der(int tag, byte[] content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.length > 0xFF) {
            out.write(0x82);
            out.write(content.length >> 8);
        } else if (content.length > 0x7F) {
            out.write(0x81);
        }
        out.write(content.length);
        out.writeBytes(content);
        return out.toByteArray();
    }

    private JspnpmException unusable(String fault, String hint) {
        return Problem.of("JSPNPM_INVALID_TLS", origin + " " + fault).hint(hint).failure();
    }
}
