package io.github.jspnpm.script.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.script.internal.shell.ShellFault;
import io.github.jspnpm.script.internal.shell.ShellGlob;
import io.github.jspnpm.script.internal.shell.ShellParser;
import io.github.jspnpm.script.internal.shell.ShellState;
import io.github.jspnpm.script.internal.shell.ShellSyntax;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Quoting against models of the programs that read it. */
class CommandLinePropertiesTest {
    private static final CommandSyntax WINDOWS = CommandSyntax.of(true);

    @Provide
    Arbitrary<List<String>> arguments() {
        return Arbitraries.strings()
                .withChars("a \t\"\\%&|<>^()!,=;'")
                .ofMaxLength(8)
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    @Provide
    Arbitrary<String> scripts() {
        return Arbitraries.strings().withChars("a=1 2\n\"'`\\$(){}<>&|;!#:-\0").ofMaxLength(14);
    }

    @Property(seed = "1", tries = 2000)
    void argumentsSurviveCmdAndTheBatchFileBehindIt(@ForAll("arguments") List<String> arguments) {
        String line = String.join(" ", arguments.stream().map(WINDOWS::quote).toList());
        String expanded = line.replace("%%cd:~,%", "\0");
        assertThat(expanded).doesNotContain("%");
        boolean quoted = false;
        for (char c : expanded.toCharArray()) {
            quoted ^= c == '"';
            assertThat(quoted || "&|<>^()".indexOf(c) < 0).as(line).isTrue();
        }
        assertThat(split(expanded.replace('\0', '%'))).isEqualTo(arguments);
    }

    @Property(seed = "2", tries = 2000)
    void argumentsReachAProgram(@ForAll("arguments") List<String> arguments) {
        List<String> command = WINDOWS.program(Path.of("a.exe"), arguments, Map.of());
        String line = String.join(
                " ",
                command.stream()
                        .skip(1)
                        .map(CommandLinePropertiesTest::asTheJdkPasses)
                        .toList());
        assertThat(split(line)).isEqualTo(arguments);
    }

    @Property(seed = "3", tries = 5000)
    void theBuiltInShellReadsOrRefusesAnyText(@ForAll("scripts") String script) {
        try {
            assertThat(ShellParser.parse(script)).isInstanceOf(ShellSyntax.Series.class);
        } catch (ShellFault refused) {
            assertThat(refused).hasMessageContaining("at character");
        }
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings().withChars("a1. *?[]{},!()@+|\\-^$~\u00e9").ofMaxLength(10);
    }

    @Property(seed = "4", tries = 5000)
    void aPatternThatMatchesNoFileStaysAsItIsWritten(@ForAll("texts") String text) throws IOException {
        ShellState state = new ShellState(Path.of("no-such-folder").toAbsolutePath(), Map.of(), false);
        assertThat(ShellGlob.expand(ShellGlob.escape(text, false), state)).containsExactly(text);
        List<String> expanded = ShellGlob.expand(ShellGlob.escape(text, true), state);
        if (!text.contains("{")) {
            assertThat(expanded).containsExactly(text);
        }
    }

    private static String asTheJdkPasses(String argument) {
        boolean quoted = argument.length() > 1 && argument.startsWith("\"") && argument.endsWith("\"");
        return quoted || !argument.matches(".*[ \t].*")
                ? argument
                : '"' + argument.replaceFirst("(\\\\+)$", "$1$1") + '"';
    }

    /** The rules of Microsoft's C runtime. */
    private static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean quoted = false;
        Matcher token = Pattern.compile("(\\\\*)\"|.").matcher(line);
        int at = 0;
        while (at < line.length() && token.find(at)) {
            at = token.end();
            if (token.group(1) == null && !quoted && token.group().isBlank()) {
                words.add(word.toString());
                word.setLength(0);
            } else if (token.group(1) == null) {
                word.append(token.group());
            } else {
                int backslashes = token.group(1).length();
                boolean doubled = backslashes % 2 == 0 && quoted && line.startsWith("\"", at);
                boolean literal = doubled || backslashes % 2 == 1;
                word.append("\\".repeat(backslashes / 2)).append(literal ? "\"" : "");
                quoted ^= !literal;
                at += doubled ? 1 : 0;
            }
        }
        words.add(word.toString());
        return words;
    }
}
