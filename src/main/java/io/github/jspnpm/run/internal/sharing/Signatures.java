package io.github.jspnpm.run.internal.sharing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.CacheSettings;
import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.Digests;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.ECPrivateKey;
import java.security.spec.ECFieldFp;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPublicKeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import javax.crypto.KeyAgreement;
import org.jspecify.annotations.Nullable;

/** Signs results and checks signatures, with the P-256 keys of pnpm's {@code remoteCache}. Immutable. */
final class Signatures {
    private static final String ALGORITHM = "SHA256withECDSA";

    private final @Nullable ECPrivateKey own;

    /** By their Base64 text. */
    private final Map<String, PublicKey> trusted = new TreeMap<>();

    /** A machine trusts its own key as well. */
    Signatures(@Nullable Entry privateKey, @Nullable Entry trustedKeys, Settings settings) {
        own = privateKey == null ? null : readPrivateKey(privateKey);
        if (trustedKeys != null) {
            Mapping keys = CacheSettings.mapping(trustedKeys, settings);
            for (String name : keys.keys()) {
                try {
                    trust(factory().generatePublic(new X509EncodedKeySpec(decode(String.valueOf(keys.text(name))))));
                } catch (GeneralSecurityException | IllegalArgumentException e) {
                    throw invalid("trustedKeys." + name, "a public P-256 key in X.509 form", trustedKeys);
                }
            }
        }
    }

    boolean areRequired() {
        return !trusted.isEmpty();
    }

    boolean canSign() {
        return own != null;
    }

    /** Stands for the keys that are trusted. */
    String id() {
        return Digests.sha256Hex(trusted.keySet().toString()).substring(0, 16);
    }

    /** Empty without a private key. */
    String sign(String text) throws IOException {
        try {
            return own == null ? "" : sign(text, own);
        } catch (GeneralSecurityException e) {
            throw new IOException("it cannot be signed", e);
        }
    }

    boolean accepts(String text, String signature) {
        for (PublicKey key : trusted.values()) {
            if (verifies(key, text, signature)) {
                return true;
            }
        }
        return !areRequired();
    }

    private ECPrivateKey readPrivateKey(Entry entry) {
        try {
            ECPrivateKey key = (ECPrivateKey) factory().generatePrivate(new PKCS8EncodedKeySpec(decode(entry.text())));
            trust(publicKeyOf(key));
            return key;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw invalid("privateKey", "a private P-256 key in PKCS #8 form", entry);
        }
    }

    private void trust(PublicKey key) {
        trusted.put(Base64.getEncoder().encodeToString(key.getEncoded()), key);
    }

    /**
     * Java has no call for this. An agreement with the curve's generator gives the x of the public point. The curve has
     * two points with that x, and a signature tells which one it is.
     */
    private static PublicKey publicKeyOf(ECPrivateKey key) throws GeneralSecurityException {
        ECParameterSpec curve = key.getParams();
        KeyAgreement agreement = KeyAgreement.getInstance("ECDH");
        agreement.init(key);
        agreement.doPhase(factory().generatePublic(new ECPublicKeySpec(curve.getGenerator(), curve)), true);
        BigInteger x = new BigInteger(1, agreement.generateSecret());
        BigInteger prime = ((ECFieldFp) curve.getCurve().getField()).getP();
        BigInteger square = x.pow(3)
                .add(curve.getCurve().getA().multiply(x))
                .add(curve.getCurve().getB());
        BigInteger y = square.modPow(prime.add(BigInteger.ONE).shiftRight(2), prime);
        PublicKey first = factory().generatePublic(new ECPublicKeySpec(new ECPoint(x, y), curve));
        return verifies(first, "", sign("", key))
                ? first
                : factory().generatePublic(new ECPublicKeySpec(new ECPoint(x, prime.subtract(y)), curve));
    }

    private static String sign(String text, ECPrivateKey key) throws GeneralSecurityException {
        Signature signer = Signature.getInstance(ALGORITHM);
        signer.initSign(key);
        signer.update(text.getBytes(UTF_8));
        return Base64.getEncoder().encodeToString(signer.sign());
    }

    private static boolean verifies(PublicKey key, String text, String signature) {
        try {
            Signature checker = Signature.getInstance(ALGORITHM);
            checker.initVerify(key);
            checker.update(text.getBytes(UTF_8));
            return checker.verify(Base64.getDecoder().decode(signature));
        } catch (GeneralSecurityException | IllegalArgumentException noSignature) {
            return false;
        }
    }

    /** Base64, alone or as a PEM file has it. */
    private static byte[] decode(String text) {
        return Base64.getDecoder().decode(text.replaceAll("-----[A-Z ]+-----|\\s", ""));
    }

    private static KeyFactory factory() throws GeneralSecurityException {
        return KeyFactory.getInstance("EC");
    }

    private static JspnpmException invalid(String field, String expected, Entry entry) {
        return Problem.of("ERR_PNPM_INVALID_SETTING", "remoteCache." + field + " must be " + expected + ", as Base64")
                .at(entry.location())
                .hint("`openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256` prints a private key, and"
                        + " `openssl pkey -pubout` turns that into the public one.")
                .failure();
    }
}
