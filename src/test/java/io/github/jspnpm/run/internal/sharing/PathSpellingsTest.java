package io.github.jspnpm.run.internal.sharing;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathSpellingsTest {
    private static final String HOME = "/home/me/shop";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    /home/me/shop    | at /home/me/shop/a.js                   | true
                    /home/me/shop    | "\\/home\\/me\\/shop\\/a.js"            | true
                    /home/me/shop    | ?path=%2Fhome%2Fme%2Fshop%2Fa.js        | true
                    /home/me/shop    | \\u002Fhome\\u002Fme\\u002Fshop         | true
                    /home/me/shop    | &#x2F;home&#x2F;me&#x2F;shop            | true
                    /home/me/shop    | var _home_me_shop_a_js = 1              | true
                    /home/me/shop    | ../../../home/me/shop                   | true
                    /home/me/shop    | textbefore/home/me/shopandafter         | true
                    /home/me/shop    | shop/me/home                            | false
                    /home/my café/x  | file:///home/my%20caf%C3%A9/x/a.js      | true
                    /home/my café/x  | "/home/my caf\\u00e9/x"                 | true
                    /项目             | /项目/a.js                               | true
                    C:/Users/Me/shop | "C:\\\\Users\\\\Me\\\\shop\\\\a.js"     | true
                    C:/Users/Me/shop | /c/users/me/shop                        | true
                    C:/app           | C:\\app\\a.js                           | true
                    /app             | "/app/src/a.js"                         | true
                    /app             | webpack:///app/a.js                     | true
                    /app             | "\\/app\\/a.js"                         | true
                    /app             | "./app/a.js" src/app/b.js /apple </app> | false
                    """)
    void findsThePathHoweverItIsWritten(String checkout, String text, boolean found) {
        assertThat(of(checkout).occurInText(text)).isEqualTo(found);
    }

    @Test
    void findsItInAnInlineSourceMapAtEachOffset() {
        for (String before : List.of("", "a", "ab")) {
            String map = Base64.getEncoder().encodeToString((before + HOME + "/a.js").getBytes(UTF_8));
            assertThat(of(HOME).occurInText(map)).as(before).isTrue();
            assertThat(of("/home/me/ship").occurInText(map)).as(before).isFalse();
        }
    }

    @Test
    void findsItAcrossPiecesInUtf16AndInAZip() throws IOException {
        Path file = folder.resolve("file");
        String filler = " ".repeat((1 << 20) - 5);
        assertThat(of(HOME).occurInFile(Files.writeString(file, filler + HOME))).isTrue();
        assertThat(of(HOME).occurInFile(Files.writeString(file, filler + filler)))
                .isFalse();
        assertThat(of(HOME).occurInFile(Files.writeString(file, HOME + "/a", UTF_16BE)))
                .isTrue();
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("first"));
            zip.putNextEntry(new ZipEntry("second"));
            zip.write((filler + HOME).getBytes(UTF_8));
        }
        assertThat(of(HOME).occurInFile(file)).isTrue();
        assertThat(of("/home/me/ship").occurInFile(file)).isFalse();
    }

    @Test
    void knowsTheWayThroughALinkByWhichTheBuildWasStarted() throws IOException {
        Path top =
                Files.createDirectories(folder.resolve("real/web")).toRealPath().getParent();
        Path link = Files.createSymbolicLink(folder.resolve("way"), top);
        Host host = Host.current(folder).withEnvironment(Map.of("PWD", link + "/web"));
        assertThat(PathSpellings.of(top, host).occurInText(link + "/a.js")).isTrue();
    }

    @Test
    void replacesOnlyTheWholePath() {
        assertThat(of("/app").replacedIn("(/app/a.js) file:///app/b.js /apple src/app/c.js /app."))
                .isEqualTo("(./a.js) ./b.js /apple src/app/c.js ..");
    }

    private PathSpellings of(String checkout) {
        return new PathSpellings(folder, List.of(checkout));
    }
}
