package io.github.jspnpm.edit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.Picked;
import io.github.jspnpm.resolve.Resolver;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out what {@code add} writes for one request in one project. */
final class Addition extends ChangePlanner {
    /** By alias. A recursive add asks for the same one in every project. */
    private final Map<String, Set<String>> rangesInUse = new HashMap<>();

    private @Nullable LockedVersions locked;

    Addition(Workspace workspace, Resolver resolver, Events events) {
        super(workspace, resolver, events);
    }

    Change plan(Project project, Request request) throws IOException {
        return plan(project, request, false);
    }

    /** For a dev dependency, whichever field the options choose. */
    Change planTypes(Project project, Request request) throws IOException {
        return plan(project, request, true);
    }

    private Change plan(Project project, Request given, boolean dev) throws IOException {
        Request request = given.alias().isEmpty() ? named(project, given.specifier()) : withProtocol(project, given);
        String alias = request.alias();
        Dependency present = Declared.in(project.manifest()).get(alias);
        String previous = present == null ? "" : present.specifier();
        Change change = Change.of(project, alias, dev ? List.of(DependencyField.DEV) : fields(present), previous);
        if (present != null && change.fields().isEmpty()) {
            events.warn(
                    Problem.of(
                                    "JSPNPM_ONLY_A_PEER",
                                    alias + " is a peer of " + project.label() + ", and stays as it is")
                            .at(project.manifest().location(present))
                            .hint(
                                    "Set saveDev or saveProd to add it beside the peer, or savePeer to change the peer's range."));
            return change;
        }
        String requested = settings.get(EditSettings.WORKSPACE) ? fromWorkspace(request) : request.specifier();
        if (requested.isEmpty()) {
            requested = implied(project, alias, previous);
        }
        boolean keeps = request.specifier().isEmpty()
                && requested.equals(previous)
                && settings.dialect().has(PnpmTrait.ADD_KEEPS_DECLARED_RANGE);
        Change chosen = keeps && linked(alias, previous) == null ? change : choose(change, requested, previous);
        return settings.dialect().has(PnpmTrait.ADD_FOLLOWS_OLD_CATALOG_RULES)
                ? catalogs.placeAsPnpm10(chosen, requested, previous)
                : catalogs.place(chosen, requested, previous);
    }

    private Change choose(Change change, String requested, String previous) throws IOException {
        String alias = change.alias();
        Project local = linked(alias, requested);
        if (local != null) {
            return change.to(ranges.forProject(alias, local, requested, previous), null);
        }
        RegistryRange asked = RegistryRange.parse(requested);
        if (asked == null) {
            return change.to(requested, null);
        }
        String range = asked.range().isEmpty() ? settings.get(PackSettings.TAG).orElse("latest") : asked.range();
        Picked picked = resolver.pick(alias, asked.with(range), change.project());
        Project project = picked.project();
        if (project != null) {
            return change.to(ranges.forProject(alias, project, requested, previous), null);
        }
        RegistryRange saved = new RegistryRange(asked.head().equals("npm:" + alias + "@") ? "" : asked.head(), range);
        boolean tracksTag =
                settings.dialect().has(PnpmTrait.ADD_KEEPS_DECLARED_TAG) && asked.isTag() && requested.equals(previous);
        Version version = requireNonNull(Version.parse(picked.version()));
        if (!saved.isTag() && savesAsGiven(change, saved, previous)) {
            return change.to(saved.with(range), saved.version());
        }
        String operatorFrom = settings.dialect().has(PnpmTrait.ADD_SAVES_NEW_RANGE_AS_GIVEN) ? "" : range;
        Function<Version, String> rule =
                resolved -> tracksTag ? previous : saved.with(ranges.added(resolved, operatorFrom, previous));
        // Within a range the resolver prefers what the workspace already has, so only it can tell the version.
        return saved.isTag() || saved.version() != null
                ? change.to(rule.apply(version), version)
                : change.to(saved.with(range), null).settledBy(rule);
    }

    private boolean savesAsGiven(Change change, RegistryRange range, String previous) throws IOException {
        if (previous.isEmpty()) {
            return settings.dialect().has(PnpmTrait.ADD_SAVES_NEW_RANGE_AS_GIVEN);
        } else if (!settings.dialect().has(PnpmTrait.ADD_SAVES_FITTING_RANGE_AS_GIVEN)
                || change.fields().contains(DependencyField.OPTIONAL)) {
            return false;
        }
        if (locked == null) {
            locked = new LockedVersions(workspace);
        }
        return locked.resolved(change.to(range.with(range.range()), null)) != null;
    }

    /** What a name without a specifier stands for. */
    private String implied(Project project, String alias, String previous) {
        if (!previous.isEmpty()) {
            return previous;
        }
        String catalog = catalogs.catalogFor(previous);
        if (workspace.catalogs().find(catalog, alias) != null) {
            return CatalogPolicy.reference(catalog);
        }
        String tag = settings.get(PackSettings.TAG).orElse("latest");
        String override = overrideOf(project, new Dependency(DependencyField.DEPENDENCIES, alias, "*"));
        if (override != null && Range.parse(override) != null) {
            return settings.dialect().has(PnpmTrait.ADD_SAVES_EXACT_OVERRIDE_AS_RANGE)
                            && Version.parse(override) != null
                    ? "<=" + override + " >=" + override
                    : override;
        }
        Set<String> declared = rangesInUse.computeIfAbsent(alias, this::rangesOfAllProjects);
        return declared.size() == 1 ? declared.iterator().next() : tag;
    }

    private Set<String> rangesOfAllProjects(String alias) {
        Set<String> declared = new HashSet<>();
        for (Project project : workspace.projects()) {
            Dependency dependency = Declared.in(project.manifest()).get(alias);
            if (dependency != null
                    && dependency.field() != DependencyField.PEER
                    && Range.parse(dependency.specifier()) != null) {
                declared.add(dependency.specifier());
            }
        }
        return declared;
    }

    /** The project that a specifier is saved as a link to, whatever the registry has. */
    private @Nullable Project linked(String alias, String requested) {
        Specifier specifier = Specifier.parse(alias, requested);
        if (specifier instanceof Specifier.Project project) {
            return workspace.match(project.name(), project.range());
        }
        boolean links = !settings.get(ResolveSettings.LINK_WORKSPACE_PACKAGES).equals("false");
        return links
                        && settings.dialect().has(PnpmTrait.ADD_LINKS_PROJECT_BY_RANGE)
                        && specifier instanceof Specifier.Registry registry
                ? workspace.match(registry.name(), registry.range())
                : null;
    }

    private String fromWorkspace(Request request) {
        if (request.specifier().startsWith("workspace:")) {
            return request.specifier();
        }
        if (workspace.named(request.alias()).isEmpty()) {
            throw notInWorkspace(request.alias(), workspace).failure();
        }
        return "workspace:" + (request.specifier().isEmpty() ? "*" : request.specifier());
    }

    /** A bare path is saved with {@code link:} or {@code file:} before it. */
    private Request withProtocol(Project project, Request given) throws IOException {
        String text = given.specifier();
        boolean bare =
                text.startsWith(".") && Specifier.parse(given.alias(), text).localPath() != null;
        return bare ? new Request(given.alias(), named(project, text).specifier()) : given;
    }

    /** Asks a folder, an archive or a repository for its name. */
    private Request named(Project project, String text) throws IOException {
        Specifier specifier = Specifier.parse("", text);
        String path = specifier.localPath();
        if (path == null) {
            return new Request(resolver.pick("", text, project).name(), text);
        }
        Path target = settings.host().resolve(project.directory(), path).normalize();
        String shown = path.startsWith(".") ? FileNames.relative(project.directory(), target) : path;
        if (specifier instanceof Specifier.Archive) {
            return new Request(resolver.pick("", "file:" + shown, project).name(), "file:" + shown);
        }
        Manifest manifest = ManifestFile.readIn(target, workspace.root());
        String name = manifest == null ? null : manifest.name();
        String protocol = specifier instanceof Specifier.Link ? "link:" : text.substring(0, text.indexOf(':') + 1);
        return new Request(requireNonNullElse(name, FileNames.name(target)), protocol + shown);
    }

    /** Empty for a dependency that is only a peer, when no option says where it should go. */
    private List<DependencyField> fields(@Nullable Dependency present) {
        if (settings.get(EditSettings.SAVE_PEER)) {
            return List.of(DependencyField.DEV, DependencyField.PEER);
        }
        DependencyField chosen = chosenField(settings);
        if (chosen != null || present == null) {
            return List.of(requireNonNullElse(chosen, DependencyField.DEPENDENCIES));
        }
        return present.field() == DependencyField.PEER ? List.of() : List.of(present.field());
    }

    static @Nullable DependencyField chosenField(Settings settings) {
        if (settings.get(EditSettings.SAVE_OPTIONAL)) {
            return DependencyField.OPTIONAL;
        } else if (settings.get(EditSettings.SAVE_DEV) || settings.get(EditSettings.SAVE_TOOL)) {
            return DependencyField.DEV;
        }
        return settings.get(EditSettings.SAVE_PROD) ? DependencyField.DEPENDENCIES : null;
    }
}
