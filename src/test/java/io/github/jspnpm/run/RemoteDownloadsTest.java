package io.github.jspnpm.run;

import static io.github.jspnpm.run.Machines.dist;
import static io.github.jspnpm.run.Machines.warnings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.testing.LoopbackCache;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a server holds, a build gets the right outputs and nothing else is written. */
class RemoteDownloadsTest {
    private static final String APP = "packages/app/";

    private LoopbackCache server;
    private Machines machines;
    private String name;

    @BeforeEach
    void aServerWithOneResult(@TempDir Path temporary) throws IOException {
        server = new LoopbackCache();
        machines = new Machines(temporary);
        machines.outputs = "[dist, '**/*.gen']";
        machines.writer(server.url()).run("build");
        name = server.held.keySet().iterator().next();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void damageIsAMiss() throws IOException {
        byte[] whole = server.held.get(name);
        for (int at : new int[] {0, 3, 40, whole.length - 30, whole.length - 1}) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 1;
            server.held.put(name, damaged);
            assertRefused(machines.reader(server.url()), "is not used");
        }
        for (int length : new int[] {0, 20, whole.length - 1, whole.length + 1}) {
            server.held.put(name, Arrays.copyOf(whole, length));
            assertRefused(machines.reader(server.url()), "is not used");
        }
        machines.writer(server.url()).run("build");
        assertThat(machines.reader(server.url()).run("build")).isEmpty();
    }

    @Test
    void theResultOfOtherInputsIsAMiss() throws IOException {
        byte[] old = server.held.remove(name);
        Builds ci = machines.writer(server.url());
        ci.files.file(APP + "src", "two");
        ci.run("build");
        server.held.put(name, server.held.values().iterator().next());
        assertThat(server.held.get(name)).isNotEqualTo(old);
        assertRefused(machines.reader(server.url()), "not the result that was asked for");
    }

    @Test
    void aWellFormedResultIsTaken() throws IOException {
        forge("dist/out, dist/link>out, lib/a.gen", "made", "made");
        Builds laptop = machines.reader(server.url());
        assertThat(laptop.run("build")).isEmpty();
        assertThat(dist(laptop)).isEqualTo(Map.of("out", "made", "link", "made"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "src",
                "dist/../src",
                "dist//a",
                "../../../outside",
                "dist/.git/config",
                "node_modules/a.gen",
                "dist>..",
                "dist/link>../src",
                "dist/link>/nowhere",
                "dist/a, dist/b>a, dist/link>b/../a",
                "dist/a, dist/link>a, dist/link/b"
            })
    void aResultReachesNothingButTheOutputs(String entries) throws IOException {
        forge(entries, "made", "made");
        Builds laptop = machines.reader(server.url());
        assertRefused(laptop, "it holds a");
        assertThat(laptop.files.path("../outside")).doesNotExist();
    }

    @Test
    void aPathOfAbsurdDepthIsRefused() throws IOException {
        forge("dist" + "/a".repeat(500_000), "made", "made");
        assertRefused(machines.reader(server.url()), "it holds a");
    }

    @Test
    void aResultNeitherFollowsALinkOnTheDiskNorReplacesAFileThatIsNotListed() throws IOException {
        for (String entry : List.of(".idea/linked/new.gen", ".idea/old.gen")) {
            forge(entry, "made", "made");
            Builds laptop = machines.reader(server.url());
            laptop.files.file(APP + ".idea/old.gen", "mine").file("../elsewhere/file", "");
            Files.createSymbolicLink(laptop.files.path(APP + ".idea/linked"), laptop.files.path("../elsewhere"));
            assertThat(laptop.run("build")).hasSize(1);
            assertThat(laptop.table()).containsAnyOf("could not be restored", "no stored result");
            assertThat(laptop.files.path("../elsewhere/new.gen")).doesNotExist();
            assertThat(laptop.files.path(APP + ".idea/old.gen")).hasContent("mine");
        }
    }

    @Test
    void aFileMustMatchItsDigestAndAllMustFitTheCache() throws IOException {
        forge("dist/out", "made", "other");
        assertRefused(machines.reader(server.url()), "a file does not match its digest");
        String large = "0".repeat(600_000);
        forge("dist/a, dist/b", large, large);
        Builds laptop = machines.reader(server.url());
        laptop.files.option("taskCacheSize", 1);
        assertRefused(laptop, "larger than 1 MB");
    }

    private static void assertRefused(Builds laptop, String reason) throws IOException {
        assertThat(laptop.run("build")).hasSize(1);
        assertThat(dist(laptop)).isEqualTo(Map.of("out", "one"));
        assertThat(warnings(laptop)).singleElement().asString().contains(reason);
    }

    /** @param entries paths from the project, each a file or a link with its target after a {@code >} */
    private void forge(String entries, String listed, String content) throws IOException {
        Map<String, String> outputs = new LinkedHashMap<>();
        for (String entry : entries.split(", ")) {
            String[] parts = entry.split(">");
            outputs.put(APP + parts[0], parts.length > 1 ? "l" + parts[1] : "f644" + Digests.sha256Hex(listed));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(packed))) {
            for (Map<String, String> table : List.of(Map.<String, String>of(), Map.of("millis", "1"), outputs)) {
                Tables.write(out, table);
            }
            Tables.write(out, Map.of());
            for (String state : outputs.values()) {
                if (state.startsWith("f")) {
                    out.writeLong(content.length());
                    out.write(content.getBytes(UTF_8));
                    out.writeInt(0);
                }
            }
        }
        Map<String, String> label = Tables.read(new ByteArrayInputStream(server.held.get(name)));
        label.put("size", Integer.toString(packed.size()));
        label.put("sha256", Digests.sha256Hex(packed.toByteArray()));
        ByteArrayOutputStream parcel = new ByteArrayOutputStream();
        Tables.write(parcel, label);
        packed.writeTo(parcel);
        server.held.put(name, parcel.toByteArray());
    }
}
