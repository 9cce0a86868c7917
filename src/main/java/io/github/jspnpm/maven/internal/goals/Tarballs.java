package io.github.jspnpm.maven.internal.goals;

import io.github.jspnpm.api.PackResult;
import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.maven.Invocation;
import java.util.HashSet;
import java.util.Set;

/** Adds packed projects to the module's artifacts, so that Maven installs and deploys them. */
public final class Tarballs {
    private Tarballs() {}

    public static void attach(Invocation invocation, PackResult result) {
        if (invocation.settings().get(PackSettings.DRY_RUN)) {
            return;
        }
        Set<String> taken = new HashSet<>();
        for (PackResult.PackedProject tarball : result.tarballs()) {
            String stem = tarball.stem();
            invocation.attach(tarball.file(), "tgz", taken.add(stem) ? stem : stem + "-" + tarball.version());
        }
    }
}
