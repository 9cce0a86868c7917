package io.github.jspnpm.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecifierTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            workspace:              | Project[name=a, range=, aliased=false]
            workspace:^             | Project[name=a, range=^, aliased=false]
            workspace:@s/b@>=1      | Project[name=@s/b, range=>=1, aliased=true]
            workspace:../b@c        | ProjectPath[path=../b@c]
            catalog:                | Catalog[name=default]
            catalog: old            | Catalog[name=old]
            ~1.2                    | Registry[name=a, range=~1.2, aliased=false]
            next                    | Registry[name=a, range=next, aliased=false]
            npm:@s/b                | Registry[name=@s/b, range=latest, aliased=true]
            npm:b@1                 | Registry[name=b, range=1, aliased=true]
            npm:^1                  | Registry[name=a, range=^1, aliased=true]
            link:..\\b              | Link[path=../b]
            ./b                     | Link[path=./b]
            file:///opt/b           | Directory[path=/opt/b]
            file:///C:/b            | Directory[path=C:/b]
            file:b.TGZ              | Archive[path=b.TGZ]
            vendor/b.tar.gz         | Archive[path=vendor/b.tar.gz]
            owner/repo              | Other[text=owner/repo]
            https://host.test/b.tgz | Other[text=https://host.test/b.tgz]
            """)
    void tellsTheFormsApart(String text, String form) {
        assertThat(Specifier.parse("a", text)).hasToString(form);
    }

    @ParameterizedTest
    @CsvSource({
        "a,true",
        "JSONStream,true",
        "@s/_a.b,true",
        "'',false",
        "..,false",
        "@s/..,false",
        "a/b,false",
        "@s/a/b,false",
        "@s,false",
        "@/a,false",
        "a\\b,false",
        "a b,false",
        "node_modules,false",
        "é,false"
    })
    void knowsValidNames(String name, boolean valid) {
        assertThat(PackageName.isValid(name)).isEqualTo(valid);
    }

    @ParameterizedTest
    @CsvSource({
        "*,@s/a,true",
        "*lint*,@s/eslint-x,true",
        "a?c,abc,true",
        "a*c,abcd,false",
        "!a,b,true",
        "* !a*,ab,false",
        "* !a* ab,ab,true",
        "b !a,c,false"
    })
    void theLastMatchingPatternDecides(String patterns, String name, boolean matches) {
        assertThat(NamePattern.of(List.of(patterns.split(" "))).matches(name)).isEqualTo(matches);
    }
}
