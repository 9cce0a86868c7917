package io.github.jspnpm.config;

import io.github.jspnpm.document.Mapping;
import java.util.List;
import java.util.Optional;

/** How dependencies are added, removed and updated. */
public final class EditSettings {
    public static final Setting<List<String>> PACKAGES = Setting.texts(
                    "packages",
                    List.of(),
                    "The packages to add, remove, update or look for, each as name or name@specifier.")
            .optionOnly();
    public static final Setting<Boolean> WORKSPACE_ROOT = Setting.flag(
                    "workspaceRoot",
                    false,
                    "Has add, remove, update, run, test and exec act on the root project, besides any that filter selects.")
            .optionOnly();
    public static final Setting<Boolean> RECURSIVE = Setting.flag(
                    "recursive", false, "Has add and remove change every project when no filter is set.")
            .optionOnly();
    public static final Setting<Boolean> IGNORE_WORKSPACE_ROOT_CHECK =
            Setting.flag("ignoreWorkspaceRootCheck", false, "Lets add change the root project without workspaceRoot.");
    public static final Setting<Boolean> SAVE_PROD = Setting.flag(
                    "saveProd", false, "Adds to, or removes from, dependencies.")
            .optionOnly();
    public static final Setting<Boolean> SAVE_DEV = Setting.flag(
                    "saveDev", false, "Adds to, or removes from, devDependencies.")
            .optionOnly();
    public static final Setting<Boolean> SAVE_OPTIONAL = Setting.flag(
                    "saveOptional", false, "Adds to, or removes from, optionalDependencies.")
            .optionOnly();
    public static final Setting<Boolean> SAVE_TOOL = Setting.flag(
                    "saveTool", false, "Adds to devDependencies as a tool, of which only the commands are linked.")
            .optionOnly();
    public static final Setting<Boolean> SAVE_PEER =
            Setting.flag("savePeer", false, "Adds to peerDependencies and devDependencies.");
    public static final Setting<Boolean> SAVE_EXACT =
            Setting.flag("saveExact", false, "Saves a version without an operator, whatever savePrefix says.");
    public static final Setting<String> SAVE_PREFIX =
            Setting.text("savePrefix", "^", "The operator of a saved range: ^, ~, = or nothing.");
    public static final Setting<String> SAVE_WORKSPACE_PROTOCOL = Setting.choice(
            "saveWorkspaceProtocol",
            List.of("rolling", "true", "false"),
            "How add saves a project of the workspace: as workspace:^, as workspace:^1.0.0 or as ^1.0.0.");
    public static final Setting<Boolean> SAVE_CATALOG = Setting.flag(
                    "saveCatalog", false, "Has add save the range in the default catalog.")
            .optionOnly();
    public static final Setting<Optional<String>> SAVE_CATALOG_NAME =
            Setting.optionalText("saveCatalogName", "Has add save the range in this catalog.");
    public static final Setting<String> CATALOG_MODE = Setting.choice(
            "catalogMode",
            List.of("manual", "prefer", "strict"),
            "With prefer and strict, add uses the catalog; strict also refuses a version outside it.");
    public static final Setting<Boolean> CATALOG_PRUNE = Setting.flag(
            "catalogPrune", false, "Has add, remove and update drop the catalog entries that nothing uses.");
    public static final Setting<Boolean> CLEANUP_UNUSED_CATALOGS =
            Setting.flag("cleanupUnusedCatalogs", false, "The older name of catalogPrune.");
    public static final Setting<Boolean> WORKSPACE = Setting.flag(
                    "workspace", false, "Has add and update take the packages from the workspace's projects.")
            .optionOnly();
    public static final Setting<List<String>> ALLOW_BUILD = Setting.texts(
                    "allowBuild",
                    List.of(),
                    "Packages whose install scripts add allows from now on, or forbids after a !.")
            .optionOnly();
    public static final Setting<Boolean> SAVE_TYPES = Setting.flag(
            "saveTypes", false, "Has add put the @types package of one without types into devDependencies.");
    public static final Setting<Boolean> LATEST = Setting.flag(
                    "latest", false, "Has update go to the latest version, also outside the declared range.")
            .optionOnly();
    public static final Setting<Boolean> SAVE = Setting.flag(
                    "save", true, "When false, update changes the lockfile only.")
            .optionOnly();
    public static final Setting<Boolean> PEER = Setting.flag(
                    "peer", false, "Has update move the ranges in peerDependencies too.")
            .optionOnly();
    public static final Setting<Mapping> UPDATE = Setting.mapping(
            "update", "Its ignoreDeps lists the packages that update leaves alone unless they are named.");
    public static final Setting<Mapping> UPDATE_CONFIG =
            Setting.mapping("updateConfig", "The older form of update, whose list is called ignoreDependencies.");

    public static final Setting<Optional<String>> IMPORT_FROM = Setting.optionalText(
                    "importFrom", "The name of the lockfile that import reads, where there are several.")
            .optionOnly();

    private EditSettings() {}

    /** The patterns of the packages that update and outdated leave alone unless they are named. */
    public static List<String> ignoredByUpdate(Settings settings) {
        Mapping update = settings.get(UPDATE);
        return update.has("ignoreDeps")
                ? update.texts("ignoreDeps")
                : settings.get(UPDATE_CONFIG).texts("ignoreDependencies");
    }
}
