package io.github.jspnpm.script.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.script.internal.process.Command;
import io.github.jspnpm.script.internal.process.CommandSyntax;
import io.github.jspnpm.script.internal.process.Job;
import io.github.jspnpm.script.internal.process.PathVariable;
import io.github.jspnpm.script.internal.process.Pipe;
import io.github.jspnpm.script.internal.process.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** The shell behind {@code shellEmulator}, which gives scripts the same meaning on every system. */
public final class Shell {
    private static final int NOT_FOUND = 127;
    private static final int BROKEN_PIPE = 141;

    private final Job job;
    private final ShellState state;
    private final List<FutureTask<Integer>> background = new ArrayList<>();

    public Shell(Job job, ShellState state) {
        this.job = job;
        this.state = state;
    }

    /** Gives the exit status. A script that cannot be read runs no part of itself. */
    public int run(String script, Streams streams) throws IOException {
        try {
            return runToEnd(ShellParser.parse(script), streams);
        } catch (ShellFault fault) {
            return report(fault, streams);
        }
    }

    /** A shell ends only after what it put in the background. */
    private int runToEnd(ShellSyntax syntax, Streams streams) throws IOException {
        int status;
        try {
            status = evaluate(syntax, streams);
        } catch (ShellFault fault) {
            status = report(fault, streams);
        } catch (Pipe.Broken noReader) {
            status = BROKEN_PIPE;
        }
        awaitBackground();
        return status;
    }

    private int evaluate(ShellSyntax syntax, Streams streams) throws IOException {
        job.checkCancelled();
        if (syntax instanceof ShellSyntax.Series series) {
            for (ShellSyntax item : series.items()) {
                state.status(evaluate(item, streams));
            }
            return state.status();
        } else if (syntax instanceof ShellSyntax.Conditional link) {
            return link.onSuccess() == (state.status() == 0) ? evaluate(link.body(), streams) : state.status();
        } else if (syntax instanceof ShellSyntax.Negation negation) {
            return evaluate(negation.body(), streams) == 0 ? 1 : 0;
        } else if (syntax instanceof ShellSyntax.Subshell subshell) {
            return subshell().runToEnd(subshell.body(), streams);
        } else if (syntax instanceof ShellSyntax.Background later) {
            Shell shell = subshell();
            background.add(start(() -> shell.runToEnd(later.body(), new Streams(null, streams.out(), streams.err()))));
            return 0;
        } else if (syntax instanceof ShellSyntax.Pipeline pipeline) {
            return pipeline(pipeline.stages(), streams);
        } else if (syntax instanceof ShellSyntax.Redirected redirected) {
            return redirected(redirected, streams);
        }
        return call((ShellSyntax.Call) syntax, streams);
    }

    private int pipeline(List<ShellSyntax> stages, Streams streams) throws IOException {
        List<FutureTask<Integer>> running = new ArrayList<>();
        Pipe last = null;
        for (ShellSyntax stage : stages) {
            Pipe before = last;
            Pipe after = new Pipe();
            OutputStream out = running.size() == stages.size() - 1 ? streams.out() : after.sink;
            Streams own = new Streams(before == null ? streams.in() : before.source, out, streams.err());
            Shell shell = subshell();
            running.add(start(() -> {
                try {
                    return shell.runToEnd(stage, own);
                } finally {
                    after.endWriting();
                    if (before != null) {
                        before.endReading();
                    }
                }
            }));
            last = after;
        }
        int status = 0;
        for (FutureTask<Integer> stage : running) {
            status = await(stage);
        }
        return status;
    }

    private int redirected(ShellSyntax.Redirected command, Streams streams) throws IOException {
        try (ShellRedirections redirections = new ShellRedirections(state, streams)) {
            for (ShellSyntax.Redirection redirection : command.redirections()) {
                String target = expansion(streams).text(redirection.target());
                try {
                    redirections.apply(redirection.descriptor(), redirection.operator(), target);
                } catch (IOException e) {
                    return report(new ShellFault("cannot open " + target, 1), streams);
                }
            }
            return evaluate(command.body(), redirections.streams());
        }
    }

    private int call(ShellSyntax.Call call, Streams streams) throws IOException {
        List<String> words = new ArrayList<>();
        for (List<ShellSyntax.Part> word : call.words()) {
            words.addAll(expansion(streams).arguments(word));
        }
        if (words.isEmpty() && call.assignments().isEmpty()) {
            state.status(0);
        }
        boolean assigns = words.isEmpty() || words.get(0).equals("export");
        Shell scope = assigns || call.assignments().isEmpty() ? this : subshell();
        int[] substituted = {0};
        for (ShellSyntax.Assignment assignment : call.assignments()) {
            String value = new ShellExpansion(scope.state, body -> capture(body, streams, substituted))
                    .text(assignment.value());
            scope.state.variables().put(assignment.name(), value);
        }
        if (assigns) {
            return words.isEmpty() ? substituted[0] : 0;
        } else if (words.get(0).equals("wait")) {
            awaitBackground();
            return 0;
        }
        return scope.invoke(words.get(0), words.subList(1, words.size()), streams);
    }

    private int invoke(String name, List<String> arguments, Streams streams) throws IOException {
        OptionalInt builtIn = ShellBuiltins.run(name, arguments, state, streams);
        if (builtIn.isPresent()) {
            return builtIn.getAsInt();
        }
        Path program = new PathVariable(state.variables(), state.isWindows()).find(name, state.directory());
        if (program != null) {
            List<String> command = CommandSyntax.of(state.isWindows()).program(program, arguments, state.variables());
            return job.execute(new Command(command, state.directory(), state.variables()), streams);
        }
        OptionalInt standIn = new ShellFileCommands(state, streams).run(name, arguments);
        return standIn.isPresent()
                ? standIn.getAsInt()
                : report(new ShellFault(name + ": command not found", NOT_FOUND), streams);
    }

    private ShellExpansion expansion(Streams streams) {
        return new ShellExpansion(state, body -> capture(body, streams, new int[1]));
    }

    private String capture(ShellSyntax body, Streams streams, int[] status) throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        status[0] = subshell().runToEnd(body, new Streams(streams.in(), output, streams.err()));
        return output.toString(UTF_8);
    }

    private Shell subshell() {
        return new Shell(job, state.copy());
    }

    private static int report(ShellFault fault, Streams streams) throws IOException {
        if (!"".equals(fault.getMessage())) {
            streams.err().write(("shellEmulator: " + fault.getMessage() + "\n").getBytes(UTF_8));
        }
        return fault.status();
    }

    private static FutureTask<Integer> start(Callable<Integer> work) {
        FutureTask<Integer> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "jspnpm-shell");
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    private void awaitBackground() throws IOException {
        for (FutureTask<Integer> task : background) {
            await(task);
        }
        background.clear();
    }

    private int await(FutureTask<Integer> task) throws IOException {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            job.cancel();
            throw Job.cancellation();
        } catch (ExecutionException e) {
            job.cancel();
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw e.getCause() instanceof IOException fault ? fault : new IOException(e.getCause());
        }
    }
}
