package io.github.jspnpm.mojo;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.pack.Packer;
import io.github.jspnpm.pack.Tarball;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Packs the projects into reproducible npm tarballs, and attaches them to the build. */
@Mojo(name = "pack", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class PackMojo extends PackParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Packer packer = new Packer(invocation.workspace(), Releases.request(invocation), invocation.events());
        List<Tarball> tarballs = new ArrayList<>();
        Releases.withOwnResults(invocation, () -> tarballs.addAll(packer.packSelected(invocation.projects())));
        if (!invocation.settings().get(PackSettings.DRY_RUN)) {
            Releases.ledger(invocation).packed(tarballs);
            Set<String> stems = new HashSet<>();
            for (Tarball tarball : tarballs) {
                String stem = tarball.stem();
                invocation.attach(tarball.file(), "tgz", stems.add(stem) ? stem : stem + "-" + tarball.version());
            }
        }
    }
}
