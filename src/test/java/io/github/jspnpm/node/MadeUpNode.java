package io.github.jspnpm.node;

import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;

/** A program that answers as Node does when asked for its version. */
public final class MadeUpNode {
    private MadeUpNode() {}

    public static String program(String version) {
        return "#!/bin/sh\necho v" + version + "\n";
    }

    /** Puts it at the front of the workspace's PATH, so that scripts run on a machine with no Node. */
    public static void install(TestWorkspace files, String version) throws IOException {
        files.file("../system/bin/node", program(version));
        ToolFolders.makeExecutable(files.path("../system/bin/node"));
        files.variable("PATH", files.path("../system/bin") + ":" + System.getenv("PATH"));
    }
}
