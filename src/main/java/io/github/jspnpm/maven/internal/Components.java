package io.github.jspnpm.maven.internal;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import javax.inject.Provider;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProjectHelper;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;

/** The components of Maven that goals use. Each is made only when it is needed, which few builds do. */
public final class Components {
    private final Map<Class<?>, Provider<?>> providers;

    public Components(
            Provider<MavenProjectHelper> helper,
            Provider<SettingsDecrypter> decrypter,
            Provider<ProjectBuilder> builder) {
        providers = Map.of(
                MavenProjectHelper.class, helper, SettingsDecrypter.class, decrypter, ProjectBuilder.class, builder);
    }

    /** Makes these the components of the build. */
    public void serve(MavenSession session) {
        session.getRepositorySession().getData().set(Components.class, this);
    }

    public static <T> T lookup(MavenSession session, Class<T> role) {
        return session.getRepositorySession().getData().get(Components.class) instanceof Components injected
                ? role.cast(requireNonNull(injected.providers.get(role)).get())
                : fromContainer(session, role);
    }

    /** For another plugin's goal that calls ours. Only Maven 3 gives a session a container. */
    @SuppressWarnings("deprecation")
    private static <T> T fromContainer(MavenSession session, Class<T> role) {
        PlexusContainer container = session.getContainer();
        try {
            return requireNonNull(container, "No goal of jspnpm has run in this build")
                    .lookup(role);
        } catch (ComponentLookupException e) {
            throw new IllegalStateException("Maven has no " + role.getName(), e);
        }
    }
}
