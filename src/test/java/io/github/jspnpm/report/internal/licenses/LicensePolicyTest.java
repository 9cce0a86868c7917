package io.github.jspnpm.report.internal.licenses;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LicensePolicyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MIT                                       | MIT                              | true
            mit                                       | (MIT)                            | true
            MIT                                       | MIT-0                            | false
            Unlicense                                 | UNLICENSED                       | false
            MIT                                       | (GPL-3.0 OR MIT)                 | true
            MIT                                       | GPL-3.0 or MIT                   | true
            MIT                                       | MIT AND GPL-3.0                  | false
            MIT,ISC                                   | MIT AND ISC                      | true
            MIT                                       | MIT OR ISC AND GPL-3.0           | true
            MIT                                       | GPL-3.0 AND ISC OR MIT           | true
            MIT                                       | (MIT OR ISC) AND GPL-3.0         | false
            MIT,Zlib                                  | ((ISC OR MIT)AND(Zlib))          | true
            MIT                                       | MIT WITH Commons-Clause          | false
            GPL-2.0 WITH Classpath-exception-2.0      | GPL-2.0-only WITH Classpath-exception-2.0 | true
            GPL-2.0 WITH Classpath-exception-2.0      | GPL-2.0                          | false
            MIT                                       | GPL-2.0 WITH Other OR MIT        | true
            LGPL-2.1-only                             | LGPL-2.1+                        | true
            GPL-3.0                                   | GPL-2.0-or-later                 | true
            GPL-2.0                                   | GPL-3.0-or-later                 | false
            GPL-3.0                                   | GPL-2.0-only                     | false
            GPL-2.0-or-later                          | GPL-2.0-only                     | false
            LGPL-3.0                                  | GPL-2.0+                         | false
            MIT                                       | MIT OR                           | false
            MIT                                       | (MIT                             | false
            MIT                                       | MIT) OR (ISC                     | false
            MIT                                       | MIT WITH                         | false
            MIT                                       | Not MIT                          | false
            MIT                                       | MIT except for commercial use    | false
            MIT                                       | SEE LICENSE IN MIT               | false
            Public Domain                             | public domain                    | true
            MIT                                       | Unknown                          | false
            """)
    void judgesAnExpression(String allowed, String declared, boolean expected) throws IOException {
        assertThat(policy(allowed).allows("a", "1.0.0", declared)).isEqualTo(expected);
    }

    @Test
    void anEndlessExpressionIsRefusedWithoutACrash() throws IOException {
        assertThat(policy("MIT").allows("a", "1.0.0", "(".repeat(100_000) + "MIT" + ")".repeat(100_000)))
                .isFalse();
    }

    private LicensePolicy policy(String allowed) throws IOException {
        return new LicensePolicy(new TestWorkspace(folder)
                .option("allowedLicenses", allowed)
                .load()
                .settings());
    }
}
