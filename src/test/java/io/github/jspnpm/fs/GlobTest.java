package io.github.jspnpm.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.error.JspnpmException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
          packages/*        ; packages/a            ; packages/a/b packages packages/.a
          ./a//b            ; a/b                   ; a
          a/**              ; a/b a/b/c             ; a a/.b a/.b/c b/a
          **/a              ; a x/a x/y/a           ; .x/a ../a a/x
          a/**/b/**/c       ; a/b/c a/x/b/b/y/c     ; a/c a/b
          ../*              ; ../a                  ; a ../..
          a*b*c             ; abc aXbYc             ; acb ab
          ab*ba             ; abba abXba            ; aba
          *.js              ; a.js                  ; .js .a.js a.JS
          .*                ; .a                    ; a . ..
          ?x                ; ax 😀x                ; x .x
          [a-c]x            ; ax cx                 ; dx
          [!a-c]            ; d                     ; a
          []-]              ; ] -                   ; a
          [.]a              ; .a                    ; ba
          [[:digit:]_]      ; 7 _                   ; a
          [a                ; [a                    ; a
          \\*\\[a]          ; *[a]                  ; x[a]
          (a)               ; (a)                   ; a
          {a,b/{c,d}}/e     ; a/e b/d/e             ; b/e
          @(a|b).js         ; a.js b.js             ; ab.js
          x?(a|b)           ; x xa                  ; xab
          x*(a|bc)          ; x xabca               ; xb
          +(a|+(b|)c)       ; a bbcac               ; b ab
          !(*.map)          ; a.js map              ; a.map .a
          !(a|b).*          ; ab.js c.d.ts          ; a.js a.d.ts
          @(.a|b)           ; .a b                  ; a
          +(a               ; +(a                   ; a
          """)
    void matches(String pattern, String yes, String no) {
        Glob glob = Glob.of(pattern);
        assertThat(yes.split(" ")).allMatch(glob::matches);
        assertThat(no.split(" ")).noneMatch(glob::matches);
    }

    @Test
    void dotsAndLetterCaseAreOptions() {
        assertThat(Glob.withDots("**/*").matches(".a/.b")).isTrue();
        assertThat(Glob.withDots("**/*").matches("../b")).isFalse();
        assertThat(Glob.ignoringCase("LIB/[A-C]*.js").matches("lib/b.JS")).isTrue();
    }

    @Test
    void prunesFoldersThatCannotHoldAMatch() {
        Glob glob = Glob.of("{apps/*/web,libs/**}");
        assertThat(new String[] {"", "apps", "apps/a", "libs", "libs/a/b"}).allMatch(glob::couldMatchBelow);
        assertThat(new String[] {"docs", "apps/a/web", "apps/a/b", "libs/.git"}).noneMatch(glob::couldMatchBelow);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
          {1..3}      ; 1 2 3
          {3..-1..2}  ; 3 1 -1
          {08..10}    ; 08 09 10
          {1..5..02}  ; 1 3 5
          {c..a}      ; c b a
          a{,b}{c}    ; a{c} ab{c}
          {{a,b}}     ; {a} {b}
          \\{a,b}     ; \\{a,b}
          {a,b        ; {a,b
          {1..a}      ; {1..a}
          """)
    void expandsBraces(String pattern, String expected) {
        assertThat(Glob.expandBraces(pattern)).containsExactly(expected.split(" "));
    }

    @Test
    void refusesBracesThatExplode() {
        assertThatThrownBy(() -> Glob.of("{a,b}".repeat(40))).hasMessageContaining("10,000 patterns");
        assertThatThrownBy(() -> Glob.of("{1..99999999999}")).isInstanceOf(JspnpmException.class);
    }

    @Test
    void patternsThatDefeatBacktrackingStillAnswer() {
        assertThat(Glob.of("*a".repeat(60) + "b").matches("a".repeat(250))).isFalse();
        assertThat(Glob.of("+(+(+(a|aa)))b").matches("a".repeat(250))).isFalse();
        assertThat(Glob.of("**/a/".repeat(60) + "b").matches("a/".repeat(200) + "c"))
                .isFalse();
        assertThat(Glob.of("@(".repeat(20_000) + ")".repeat(20_000)).matches("a"))
                .isFalse();
    }

    @Test
    void anyTextIsAPatternAndItsEscapedFormMatchesItself() {
        Random random = new Random(1);
        String alphabet = "ab[]()|!^-:*?+@{},\\1";
        for (int round = 0; round < 20_000; round++) {
            StringBuilder text = new StringBuilder();
            StringBuilder escaped = new StringBuilder();
            for (int i = random.nextInt(10); i >= 0; i--) {
                char c = alphabet.charAt(random.nextInt(alphabet.length()));
                text.append(c);
                escaped.append('\\').append(c);
            }
            assertThat(Glob.of(text.toString()).matches("../b")).as("%s", text).isFalse();
            assertThat(Glob.of(escaped.toString()).matches(text.toString()))
                    .as("%s", text)
                    .isTrue();
        }
    }
}
