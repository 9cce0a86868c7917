package io.github.jspnpm.workspace.internal.hooks;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The pnpmfiles of one lockfile, for one piece of work. A method that throws {@link IOException} may start Node, and the
 * others go by the files' text. Thread-safe.
 */
public final class PnpmfileHooks {
    private static final String FAILED = "ERR_PNPM_PNPMFILE_FAIL";
    private static final List<String> REFUSED = List.of("preResolution", "importPackage", "fetchers", "resolvers");
    private static final List<String> TAKEN =
            List.of("readPackage", "afterAllResolved", "updateConfig", "beforePacking", "filterLog");

    private final Settings settings;
    private final @Nullable HookRunner runner;
    private final Events events;
    private final List<Pnpmfile> files = new ArrayList<>();

    /** What each file says of its exports, once it is loaded. */
    private final Map<Path, Mapping> descriptions = new HashMap<>();

    private @Nullable JspnpmException failure;

    /** @param runner null where nothing can be run */
    public PnpmfileHooks(Settings settings, Path lockfileFolder, @Nullable HookRunner runner, Events events)
            throws IOException {
        this.settings = settings;
        this.runner = runner;
        this.events = events;
        for (Map.Entry<Path, Pnpmfile.Role> file :
                PnpmfileFinder.find(settings, List.of(lockfileFolder)).entrySet()) {
            files.add(Pnpmfile.read(file.getKey(), file.getValue(), settings.root()));
        }
    }

    /** In the order in which their hooks run. */
    public List<Pnpmfile> files() {
        return List.copyOf(files);
    }

    public boolean mention(String word) {
        for (Pnpmfile file : files) {
            if (file.text().contains(word)) {
                return true;
            }
        }
        return false;
    }

    /** False when it takes no Node to see that no file has the hook. */
    public boolean mayHave(Hook hook) {
        for (Pnpmfile file : files) {
            // Every goal asks for this one, so a file that merely loads other code must not cost a Node.
            if (hook == Hook.UPDATE_CONFIG ? file.text().contains(hook.key) : file.mayExport(hook)) {
                return isCalled(hook);
            }
        }
        return false;
    }

    /** Whether these are all of the hooks that pnpm runs. Config dependencies may bring more. */
    public boolean areComplete() {
        return settings.get(ResolveSettings.CONFIG_DEPENDENCIES).isEmpty();
    }

    /** Whether there are files, and a Node for them that needs no download. It loads none. */
    public boolean canRunAtOnce() throws IOException {
        return !files.isEmpty() && runner != null && runner.hasNode(settings, events);
    }

    /** Whether it exports {@code hooks}, be they empty. */
    public boolean exportsHooks(Pnpmfile file) throws IOException {
        return describe(file).isTrue("exportsHooks");
    }

    /** The files that have a hook. */
    public List<Pnpmfile> with(Hook hook) throws IOException {
        List<Pnpmfile> having = new ArrayList<>();
        for (Pnpmfile file : files) {
            if (isCalled(hook) && describe(file).mapping("types").has(hook.key)) {
                having.add(file);
            }
        }
        return having;
    }

    /** Refuses the hooks that are not run, and warns of those that no pnpm knows. */
    public void refuseOthers() throws IOException {
        Findings findings = new Findings();
        for (Pnpmfile file : files) {
            for (String name : describe(file).mapping("types").keys()) {
                if (REFUSED.contains(name)) {
                    findings.error(Problem.of(
                                    "JSPNPM_UNSUPPORTED",
                                    "The lockfile needs an update, which only pnpm can make with the hook " + name)
                            .at(file.placeOf(name))
                            .hint("Run pnpm install and keep its lockfile, or set ignorePnpmfile."));
                } else if (!TAKEN.contains(name)) {
                    events.warn(Problem.of("JSPNPM_UNKNOWN_SETTING", name + " is not a known hook")
                            .at(file.placeOf(name))
                            .hint(Spelling.suggestion(name, TAKEN) + "It is never called."));
                }
            }
        }
        findings.failOnErrors();
    }

    public synchronized Manifest readPackage(Manifest manifest) throws IOException {
        String subject = " for " + requireNonNullElse(manifest.name(), manifest.label())
                + (manifest.version() == null ? "" : "@" + manifest.version());
        Mapping document = manifest.document();
        for (Pnpmfile file : with(Hook.READ_PACKAGE)) {
            Mapping given = HookManifests.withAllFields(document);
            Mapping returned = call(file, Hook.READ_PACKAGE, Mapping.EMPTY.with("value", given), subject);
            String mistake = HookManifests.mistake(given, returned);
            if (mistake != null) {
                throw badResult(file, Hook.READ_PACKAGE, subject + " " + mistake)
                        .hint("Map each name to a range in a string. To remove a dependency, delete it.")
                        .failure();
            }
            document = HookManifests.adopt(document, returned);
        }
        return manifest.with(document);
    }

    public Mapping afterAllResolved(Mapping lockfile) throws IOException {
        return chain(Hook.AFTER_ALL_RESOLVED, lockfile, Mapping.EMPTY, "");
    }

    Mapping updateConfig(Mapping config) throws IOException {
        return chain(Hook.UPDATE_CONFIG, config, Mapping.EMPTY, "");
    }

    /** @param folder the one that is packed */
    public Mapping beforePacking(Mapping manifest, Path folder) throws IOException {
        if (!mayHave(Hook.BEFORE_PACKING)) {
            return manifest;
        }
        Mapping request = Mapping.EMPTY.with("directory", pathText(folder));
        return chain(Hook.BEFORE_PACKING, manifest, request, " for " + manifest.text("name"));
    }

    /** Where the last of the files that have a hook names it. */
    public Location placeOf(Hook hook) throws IOException {
        List<Pnpmfile> having = with(hook);
        return having.get(having.size() - 1).placeOf(hook.key);
    }

    /** Rush gives pnpm a pnpmfile of its own, which passes on only the hooks of resolving. */
    private boolean isCalled(Hook hook) {
        return hook.isKnownTo(settings.dialect())
                && (settings.rush() == null || hook == Hook.READ_PACKAGE || hook == Hook.AFTER_ALL_RESOLVED);
    }

    private Mapping chain(Hook hook, Mapping first, Mapping request, String subject) throws IOException {
        Mapping value = first;
        for (Pnpmfile file : with(hook)) {
            value = call(file, hook, request.with("value", value), subject);
        }
        return value;
    }

    private Mapping call(Pnpmfile file, Hook hook, Mapping request, String subject) throws IOException {
        Mapping answer = ask(file, request.with("hook", hook.key), "The " + hook.key + " hook failed" + subject);
        if (answer.get("value") instanceof Mapping value) {
            return value;
        }
        throw badResult(file, hook, subject + " returned no object")
                .hint("End it with a return of the object that it was given.")
                .failure();
    }

    private static Problem badResult(Pnpmfile file, Hook hook, String fault) {
        return Problem.of(hook.badResult, "The " + hook.key + " hook" + fault).at(file.placeOf(hook.key));
    }

    private synchronized Mapping describe(Pnpmfile file) throws IOException {
        Mapping description = descriptions.get(file.path());
        if (description == null) {
            description =
                    ask(file, Mapping.EMPTY, "The pnpmfile cannot be loaded").mapping("value");
            check(file, description.mapping("types"));
            descriptions.put(file.path(), description);
        }
        return description;
    }

    private void check(Pnpmfile file, Mapping types) {
        for (Hook hook : Hook.values()) {
            String type = isCalled(hook) ? types.text(hook.key) : null;
            if (type != null && !type.equals("function")) {
                throw Problem.of(FAILED, "hooks." + hook.key + " is of the type " + type + ", and not a function")
                        .at(file.placeOf(hook.key))
                        .hint("Make it a function, or remove it.")
                        .failure();
            } else if (type != null && hook == Hook.UPDATE_CONFIG && !mayHave(hook)) {
                throw Problem.of(
                                "JSPNPM_UNSUPPORTED",
                                "The updateConfig hook has not run, because the pnpmfile takes it from another file")
                        .at(file.placeOf(hook.key))
                        .hint("Put the word updateConfig into the pnpmfile. A comment will do.")
                        .failure();
            }
        }
    }

    /** After one failure nothing more is asked, so that a hook that hangs is waited for once. */
    private synchronized Mapping ask(Pnpmfile file, Mapping request, String whatFailed) throws IOException {
        if (failure != null) {
            throw failure;
        } else if (runner == null) {
            throw Problem.of("JSPNPM_UNSUPPORTED", "This workspace was loaded without a Node for its pnpmfile")
                    .at(new Location(file.label(), 0))
                    .hint("Work on it through Jspnpm.open, or set ignorePnpmfile.")
                    .failure();
        }
        boolean takesDefault = settings.dialect().has(PnpmTrait.TAKES_DEFAULT_EXPORT_OF_PNPMFILE);
        Mapping addressed = request.with("file", pathText(file.path())).with("takesDefault", Scalar.of(takesDefault));
        Mapping answer = runner.ask(file, addressed, settings, events);
        String error = answer.text("error");
        if (error != null) {
            failure = Problem.of(FAILED, whatFailed + ": " + error)
                    .at(new Location(file.label(), Integer.parseInt(requireNonNullElse(answer.text("line"), "0"))))
                    .hint("Mend the pnpmfile, or set ignorePnpmfile to do without its hooks.")
                    .failure();
            throw failure;
        }
        return answer;
    }

    private String pathText(Path path) {
        return settings.host().isWindows() ? path.toString() : FileNames.text(path);
    }
}
