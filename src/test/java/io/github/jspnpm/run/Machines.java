package io.github.jspnpm.run;

import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.testing.InProcessMaven;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.ECGenParameterSpec;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Fresh clones of one workspace, each in a folder and with a cache of its own. */
final class Machines {
    static final String COPY = "mkdir -p dist && cp src dist/out";

    private final Path temporary;
    private int count;

    String script = COPY;
    String outputs = "[dist]";
    int projects = 1;

    Machines(Path temporary) {
        this.temporary = temporary;
    }

    Builds fresh() {
        Builds builds = new Builds(temporary.resolve("machine" + ++count));
        builds.files.settings("tasks: {build: {outputs: " + outputs + "}}");
        for (int i = 0; i < projects; i++) {
            String name = i == 0 ? "app" : "app" + i;
            builds.project(name, List.of(), "build=" + script).files.file("packages/" + name + "/src", "one");
        }
        return builds;
    }

    Builds reader(String url) {
        Builds builds = fresh();
        builds.files.option("remoteCacheUrl", url).option("remoteCacheTimeout", 60_000);
        return builds;
    }

    Builds writer(String url) {
        Builds builds = reader(url);
        builds.files.option("remoteCachePush", true);
        return builds;
    }

    static Builds loggedIn(Builds builds, String user, String password) {
        builds.files
                .option("remoteCacheServerId", "cache")
                .maven(new MavenSettings(List.of(new MavenSettings.Server("cache", user, password)), List.of()));
        return builds;
    }

    static Map<String, String> dist(Builds builds) throws IOException {
        return InProcessMaven.contentOf(builds.files.path("packages/app/dist"));
    }

    static List<String> warnings(Builds builds) {
        return builds.files.events().warnings();
    }

    static KeyPair newKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        return generator.generateKeyPair();
    }

    static String base64(Key key) {
        return Base64.getEncoder().encodeToString(key.getEncoded());
    }
}
