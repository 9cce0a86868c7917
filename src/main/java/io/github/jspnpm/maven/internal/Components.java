package io.github.jspnpm.maven.internal;

import org.apache.maven.execution.MavenSession;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;

/** Looks up Maven's components on demand. Injecting one costs every goal of every build, and few need them. */
public final class Components {
    private Components() {}

    @SuppressWarnings("deprecation")
    public static <T> T lookup(MavenSession session, Class<T> role) {
        try {
            return session.getContainer().lookup(role);
        } catch (ComponentLookupException e) {
            throw new IllegalStateException("Maven has no " + role.getName(), e);
        }
    }
}
