package io.github.jspnpm;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.lockfile.SnapshotKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String BASE = "io.github.jspnpm.";

    /** From top to bottom. A package imports only from rows below its own. */
    private static final List<List<String>> ROWS = List.of(
            List.of("mojo"),
            List.of("maven"),
            List.of("api"),
            List.of("publish", "edit"),
            List.of("install", "pack"),
            List.of("validate", "run", "report"),
            List.of("node", "resolve", "link"),
            List.of("fetch", "freshness"),
            List.of("registry", "store", "lockfile", "script", "workspace", "packlist"),
            List.of("config", "manifest"),
            List.of("document"),
            List.of("semver", "fs", "http"),
            List.of("event"),
            List.of("error"));

    private static final List<String> BASICS = List.of("document", "semver", "fs", "http", "event", "error");
    private static final int MOST_CLASSES = 25;

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Problem.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void aPackageImportsOnlyFromRowsBelowIt() {
        Set<String> upward = new TreeSet<>();
        for (JavaClass origin : CLASSES) {
            for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
                String target =
                        dependency.getTargetClass().getBaseComponentType().getPackageName();
                if (target.startsWith(BASE)
                        && !topOf(target).equals(topOf(origin.getPackageName()))
                        && row(target) <= row(origin.getPackageName())) {
                    upward.add(origin.getSimpleName() + " uses "
                            + dependency.getTargetClass().getName());
                }
            }
        }
        assertThat(upward).isEmpty();
    }

    @Test
    void thePackagesInsideOneFormNoCycle() {
        slices().matching(BASE + "(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theCoreKnowsNothingOfMaven() {
        noClasses()
                .that()
                .resideOutsideOfPackages(BASE + "mojo..", BASE + "maven..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.maven..", "org.codehaus.plexus..", "org.eclipse..", "javax.inject..")
                .check(CLASSES);
    }

    @Test
    void theGoalsUseOnlyTheEntranceMavenAndTheBasics() {
        Set<String> allowed = new HashSet<>(BASICS);
        allowed.addAll(List.of("mojo", "maven", "api"));
        Set<String> used = new TreeSet<>();
        for (JavaClass goal : CLASSES.that(resideInAPackage(BASE + "mojo.."))) {
            for (Dependency dependency : goal.getDirectDependenciesFromSelf()) {
                String target =
                        dependency.getTargetClass().getBaseComponentType().getPackageName();
                if (target.startsWith(BASE)) {
                    used.add(topOf(target));
                }
            }
        }
        assertThat(used).contains("api").isSubsetOf(allowed);
    }

    @Test
    void theEntranceShowsNoInternalType() {
        Set<String> shown = new TreeSet<>();
        for (JavaClass type : CLASSES.that(resideInAPackage(BASE + "api"))) {
            if (type.getModifiers().contains(JavaModifier.PUBLIC)) {
                type.getAllRawInterfaces().forEach(parent -> shown.add(parent.getName()));
                type.getAllRawSuperclasses().forEach(parent -> shown.add(parent.getName()));
                type.getMembers().stream()
                        .filter(member -> !Collections.disjoint(
                                member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED)))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .forEach(involved -> shown.add(involved.getName()));
            }
        }
        assertThat(shown).contains(BASE + "api.Request").noneMatch(name -> name.contains(".internal."));
    }

    @Test
    void aPackageIsSmallEnoughToSurvey() {
        Map<String, Long> sizes = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .filter(type -> !type.getPackageName().equals(BASE + "mojo"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        sizes.values().removeIf(size -> size <= MOST_CLASSES);
        assertThat(sizes).isEmpty();
    }

    @Test
    void onlyTheLockfilePackageTakesReferencesApart() {
        noClasses()
                .that()
                .resideOutsideOfPackage(BASE + "lockfile..")
                .should()
                .callMethod(SnapshotKey.class, "referredTo", String.class, String.class)
                .check(CLASSES);
    }

    @Test
    void onlyTheDialectComparesVersionsOfPnpm() throws IOException {
        Pattern comparison =
                Pattern.compile("(pnpmMajor|layoutMajor|dialect(\\(\\))?\\s*\\.major)\\(\\)\\s*([<>]|[=!]=)");
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(comparison.matcher(Files.readString(file)).results().map(MatchResult::group))
                        .as(file.toString())
                        .isEmpty();
            }
        }
    }

    @Test
    void noStaticFieldIsAssigned() {
        fields().that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .beFinal()
                .check(CLASSES);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(CLASSES).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
    }

    /** An internal package belongs to the row of the package around it. */
    private static String topOf(String packageName) {
        return packageName.substring(BASE.length()).replaceFirst("\\.internal.*", "");
    }

    private static int row(String packageName) {
        return IntStream.range(0, ROWS.size())
                .filter(i -> ROWS.get(i).contains(topOf(packageName)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(packageName + " is in no row"));
    }
}
