package io.github.jspnpm.http;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Gets TLS's usual cipher compiled early. The JVM uses the processor's AES instructions only after some thousand
 * calls, and a download makes one for each 16 KB, so the first 50 MB would take thirty times as long to decrypt.
 */
final class CipherWarmUp extends Thread {
    private static final int CALLS = 6000;

    CipherWarmUp() {
        super("jspnpm-warm-up");
        setDaemon(true);
    }

    /** Decrypts a tiny record of zeros over and over, in the way that TLS does. */
    @Override
    public void run() {
        try {
            SecretKeySpec key = new SecretKeySpec(new byte[16], "AES");
            GCMParameterSpec nonce = new GCMParameterSpec(128, new byte[12]);
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, key, nonce);
            byte[] record = cipher.doFinal(new byte[33]);
            for (int i = 0; i < CALLS; i++) {
                ByteBuffer buffer = ByteBuffer.wrap(record.clone());
                cipher.init(Cipher.DECRYPT_MODE, key, nonce);
                cipher.doFinal(buffer.duplicate(), buffer);
            }
        } catch (GeneralSecurityException | ProviderException e) {
            // A provider that forbids this exercise costs only speed.
        }
    }
}
