package io.github.jspnpm.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.freshness.Freshness;
import io.github.jspnpm.install.Installer;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A workspace whose project {@code a} is edited, beside a registry. */
abstract class EditFixture {
    final LoopbackRegistry registry = new LoopbackRegistry();
    TestWorkspace files;

    @BeforeEach
    void createWorkspace(@TempDir Path folder) {
        List.of("foo@1.0.0", "foo@1.0.5", "foo@1.2.0", "foo@3.0.0-rc.1", "foo@2.0.0", "@s/x@0.1.0", "@s/x@0.1.2")
                .forEach(registry::add);
        registry.add("mid@1.0.0", "'dependencies':{'foo':'^1.0.0'}");
        registry.tag("foo", "next", "3.0.0-rc.1");
        files = new TestWorkspace(folder)
                .option("registry", registry.url())
                .option("filter", "a")
                .project(".", "{private: true}")
                .project("packages/a", "{name: 'a'}")
                .project("packages/lib", "{name: 'lib', version: '1.0.0'}");
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    DependencyEditor with(String packages) throws IOException {
        Workspace workspace = files.option("packages", packages).load();
        return new DependencyEditor(workspace, ProjectFilter.select(workspace, files.events()), files.events());
    }

    void declare(String fields) {
        files.project("packages/a", "{name: 'a', " + fields + "}");
    }

    void install() throws IOException {
        Workspace workspace = files.load();
        new Installer(workspace, files.events()).install(workspace.projects());
    }

    /** The dependencies of {@code a}, after checking that a frozen install would take the lockfile. */
    List<String> declared() throws IOException {
        Workspace workspace = files.load();
        assertThat(Freshness.check(workspace, files.root(), lockfile(), workspace.projects())
                        .problems())
                .isEmpty();
        return workspace.project("packages/a").manifest().allDependencies().stream()
                .map(dependency -> dependency
                                .field()
                                .key()
                                .replaceAll("[dD]ependencies", " ")
                                .stripLeading() + dependency.alias() + "@" + dependency.specifier())
                .toList();
    }

    Lockfile lockfile() throws IOException {
        return LockfileReader.parse(files.read("pnpm-lock.yaml"), "pnpm-lock.yaml");
    }

    String installed(String alias) throws IOException {
        return ManifestFile.readIn(files.path("packages/a/node_modules/" + alias), files.root())
                .version();
    }
}
