package io.github.jspnpm.packlist;

import java.util.Locale;
import java.util.Set;

/** Leaves out what editors, systems and tools drop in a folder, unless a later rule asks for it. */
final class JunkFilesRule implements Rule {
    private static final Set<String> FILES = Set.of(".npmignore", ".gitignore", "npm-debug.log");

    @Override
    public boolean includes() {
        return false;
    }

    @Override
    public boolean covers(String path, String name, Question question) {
        String lowerName = name.toLowerCase(Locale.ROOT);
        if (FILES.contains(lowerName)
                || lowerName.endsWith(".orig")
                || (lowerName.length() > 4 && lowerName.startsWith(".") && lowerName.endsWith(".swp"))) {
            return true;
        }
        String whole = ("/" + path + (question == Question.FILE ? "" : "/")).toLowerCase(Locale.ROOT);
        return whole.contains("/._")
                || whole.contains("/.ds_store/")
                || whole.endsWith("/.ds_store")
                || whole.startsWith("/archived-packages/")
                || whole.equals("/build/config.gypi")
                || (path.length() == name.length()
                        && (lowerName.equals(".lock-wscript") || lowerName.startsWith(".wafpickle-")));
    }
}
