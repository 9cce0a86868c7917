package io.github.jspnpm.script.internal.shell;

import java.util.List;

/** A script as the built-in shell has read it. */
public sealed interface ShellSyntax {
    /** Commands that run one after another. */
    record Series(List<ShellSyntax> items) implements ShellSyntax {}

    record Background(ShellSyntax body) implements ShellSyntax {}

    /** A command after {@code &&}, or after {@code ||}, that the status so far may skip. */
    record Conditional(boolean onSuccess, ShellSyntax body) implements ShellSyntax {}

    record Negation(ShellSyntax body) implements ShellSyntax {}

    record Pipeline(List<ShellSyntax> stages) implements ShellSyntax {}

    /** Commands whose changes to variables and to the folder end with them. */
    record Subshell(ShellSyntax body) implements ShellSyntax {}

    record Redirected(ShellSyntax body, List<Redirection> redirections) implements ShellSyntax {}

    record Call(List<Assignment> assignments, List<List<Part>> words) implements ShellSyntax {}

    record Assignment(String name, List<Part> value) {}

    /** @param descriptor 0, 1 or 2 */
    record Redirection(int descriptor, String operator, List<Part> target) {}

    /** A piece of a word. What is quoted is never split and matches no files. */
    sealed interface Part {}

    record Text(String text, boolean quoted) implements Part {}

    /** @param operator empty, or one of {@code :-}, {@code -}, {@code :+} and {@code +} */
    record Variable(String name, String operator, List<Part> alternative, boolean quoted) implements Part {}

    record Substitution(ShellSyntax body, boolean quoted) implements Part {}

    record Arithmetic(List<Part> expression) implements Part {}
}
