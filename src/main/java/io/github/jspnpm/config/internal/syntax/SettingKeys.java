package io.github.jspnpm.config.internal.syntax;

import java.util.Set;

/** The spellings of keys, and which of them are about the network. */
public final class SettingKeys {
    private static final Set<String> CREDENTIALS =
            Set.of("_auth", "_authToken", "_password", "username", "tokenHelper", "cert", "key");
    private static final Set<String> ADDRESSES = Set.of("registry", "proxy", "httpsProxy", "httpProxy");
    private static final Set<String> TRANSPORT =
            Set.of("ca", "cafile", "certfile", "keyfile", "noProxy", "localAddress", "strictSsl");

    private SettingKeys() {}

    /** The camelCase name for a kebab-case or snake_case one. Registry keys keep their spelling. */
    public static String name(String key) {
        if (isScoped(key) || key.startsWith("_")) {
            return key.equals("_authtoken") ? "_authToken" : key;
        }
        StringBuilder name = new StringBuilder(key.length());
        for (int i = 0; i < key.length(); i++) {
            char c = key.charAt(i);
            name.append((c == '-' || c == '_') && i + 1 < key.length() ? Character.toUpperCase(key.charAt(++i)) : c);
        }
        return switch (name.toString()) {
            case "noproxy" -> "noProxy";
            case "maxSockets" -> "maxsockets";
            default -> name.toString();
        };
    }

    /** Whether it gives a registry, the remote cache or a credential. For these, every source's value is kept. */
    public static boolean isRegistryKey(String name) {
        return isScoped(name) || CREDENTIALS.contains(name) || name.equals("registry") || name.equals("remoteCache");
    }

    /** Whether every pnpm reads it from {@code .npmrc}. */
    public static boolean isAboutNetwork(String name) {
        return decidesWhoGetsSecrets(name) || TRANSPORT.contains(name);
    }

    /** Whether a variable in its value could be sent to a host that the repository chose. */
    public static boolean decidesWhoGetsSecrets(String name) {
        return isScoped(name) || CREDENTIALS.contains(name) || ADDRESSES.contains(name);
    }

    private static boolean isScoped(String key) {
        return key.startsWith("//") || (key.startsWith("@") && key.endsWith(":registry"));
    }
}
