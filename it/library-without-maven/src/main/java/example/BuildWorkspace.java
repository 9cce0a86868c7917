package example;

import io.github.jspnpm.api.Jspnpm;
import io.github.jspnpm.api.OpenRequest;
import io.github.jspnpm.api.PackResult;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.api.RunRequest;
import io.github.jspnpm.api.RunResult;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Event;
import java.io.IOException;
import java.nio.file.Path;

/** Installs, builds and packs the workspace in the folder that its argument names. */
public final class BuildWorkspace {
    private BuildWorkspace() {}

    public static void main(String[] arguments) throws IOException {
        OpenRequest workspace = OpenRequest.of(Path.of(arguments[0]));
        try (Jspnpm jspnpm = Jspnpm.open(workspace, BuildWorkspace::show)) {
            jspnpm.validate(Request.all());
            jspnpm.install(Request.all());

            RunResult built = jspnpm.run(RunRequest.build(Request.all()));
            for (RunResult.TaskOutcome task : built.tasks()) {
                System.out.println(task.project() + ": " + task.status());
            }

            PackResult packed = jspnpm.pack(Request.filter("greeting"));
            for (PackResult.PackedProject tarball : packed.tarballs()) {
                System.out.println(tarball.file().getFileName() + " holds " + tarball.paths());
            }
        } catch (JspnpmException e) {
            e.problems().forEach(System.err::println);
            System.exit(1);
        }
    }

    private static void show(Event event) {
        if (event instanceof Event.Warning warning) {
            System.err.println(warning.problem());
        } else if (event instanceof Event.Output output) {
            System.out.println("[" + output.source() + "] " + output.line());
        }
    }
}
