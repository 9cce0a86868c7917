package io.github.jspnpm.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LibraryPageTest {
    @Test
    void thePageShowsTheProgramThatIsRun() throws IOException {
        String source = Files.readString(Path.of("it/library-without-maven/src/main/java/example/BuildWorkspace.java"));
        String program = source.substring(source.indexOf("/** "));

        assertThat(Files.readString(Path.of("docs/library.md"))).contains("```java\n" + program + "```");
    }
}
