package io.github.jspnpm.report;

import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import java.nio.file.Path;

/** A small workspace with a lockfile that has one of each kind of entry, and the registry behind it. */
final class LockedWorkspace {
    private LockedWorkspace() {}

    static TestWorkspace create(Path folder, LoopbackRegistry registry) {
        String lockfile = """
                lockfileVersion: '9.0'
                importers:
                  .: {}
                  packages/app:
                    dependencies:
                      lib: {specifier: 'workspace:*', version: 'link:../lib'}
                      short: {specifier: 'npm:@s/mid@1.0.0', version: '@s/mid@1.0.0'}
                  packages/lib:
                    dependencies:
                      leaf: {specifier: ^2.0.0, version: 2.0.0}
                    devDependencies:
                      tool: {specifier: 1.0.0, version: 1.0.0}
                packages:
                  '@s/mid@1.0.0': {resolution: {integrity: %s}}
                  leaf@1.0.0: {resolution: {integrity: %s}}
                  leaf@2.0.0: {resolution: {integrity: %s}}
                  native@1.0.0: {resolution: {integrity: %s}, os: [aix]}
                  tool@1.0.0: {resolution: {integrity: %s}}
                snapshots:
                  '@s/mid@1.0.0': {dependencies: {leaf: 1.0.0}, optionalDependencies: {native: 1.0.0}}
                  leaf@1.0.0: {dependencies: {'@s/mid': 1.0.0}}
                  leaf@2.0.0: {}
                  native@1.0.0: {optional: true}
                  tool@1.0.0: {dependencies: {leaf: 2.0.0}}
                """.formatted(
                registry.add("@s/mid@1.0.0", "'license':'(MIT OR Apache-2.0)'").integrity(),
                registry.add("leaf@1.0.0", "'licenses':[{'type':'mit'}]").integrity(),
                registry.add("leaf@2.0.0", "'license':'SEE LICENSE IN terms.txt'")
                        .integrity(),
                registry.add("native@1.0.0", "'license':'ISC','os':['aix']").integrity(),
                registry.add("tool@1.0.0").integrity());
        return new TestWorkspace(folder)
                .option("registry", registry.url())
                .project(".", "{private: true}")
                .project(
                        "packages/app",
                        "{name: 'app', private: true, dependencies: {lib: 'workspace:*', short: 'npm:@s/mid@1.0.0'}}")
                .project(
                        "packages/lib",
                        "{name: 'lib', version: '1.0.0', license: 'MIT', dependencies: {leaf: '^2.0.0'}, devDependencies: {tool: '1.0.0'}}")
                .file("pnpm-lock.yaml", lockfile);
    }
}
