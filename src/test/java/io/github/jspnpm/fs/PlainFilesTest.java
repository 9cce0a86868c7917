package io.github.jspnpm.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"plain.txt", "gr\u00FC\u00DFe.txt", "\uFFFD.txt"})
    void writesAndReadsAnyName(String name) throws IOException {
        Path file = FileNames.resolve(folder, name);
        try (OutputStream out = PlainFiles.create(file)) {
            out.write(new byte[] {1, 2, 3});
        }

        assertThat(FileTrees.list(folder)).containsExactly(file);
        assertThat(PlainFiles.isFile(file)).isTrue();
        assertThat(PlainFiles.size(file)).isEqualTo(3);
        assertThat(PlainFiles.read(file)).containsExactly(1, 2, 3);
    }

    @Test
    void saysWhyAFileCannotBeHad() {
        Path missing = folder.resolve("missing/file");

        assertThat(PlainFiles.isFile(missing)).isFalse();
        assertThat(PlainFiles.isFile(folder)).isFalse();
        assertThatThrownBy(() -> PlainFiles.size(missing)).isInstanceOf(NoSuchFileException.class);
        assertThatThrownBy(() -> PlainFiles.read(missing)).isInstanceOf(NoSuchFileException.class);
        assertThatThrownBy(() -> PlainFiles.create(missing)).isInstanceOf(NoSuchFileException.class);
    }
}
