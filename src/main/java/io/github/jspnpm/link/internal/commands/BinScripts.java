package io.github.jspnpm.link.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.script.internal.process.BatchFiles;
import java.util.List;

/** The text of the scripts in {@code .bin}. Paths are relative to the script, and every name in them is quoted. */
final class BinScripts {
    private static final String MARK = "Written by jspnpm.";
    // The slashes are in brackets because the descriptor's parser takes a slash and a star for a comment.
    private static final String FIND_FOLDER = """
            self=$0
            while :; do
              case $self in *[/]*) ;; *) self=./$self ;; esac
              [ -L "$self" ] || break
              link=$(command -p readlink -- "$self") || exit
              case $link in [/]*) self=$link ;; *) self=${self%[/]*}/$link ;; esac
            done
            basedir=$(CDPATH= cd -P -- "${self%[/]*}" && pwd) || exit
            """;

    private BinScripts() {}

    /** Whether this is the start of a script that we, pnpm or npm wrote. */
    static boolean isScript(String text) {
        return text.contains(MARK) || text.contains("basedir=") || text.contains("%~dp0");
    }

    static String posix(List<String> interpreter, String file, List<String> nodePath) {
        StringBuilder out = new StringBuilder("#!/bin/sh\n# " + MARK + "\n" + FIND_FOLDER);
        if (!nodePath.isEmpty()) {
            String before = "export NODE_PATH=";
            for (String folder : nodePath) {
                out.append(before).append("\"$basedir\"/").append(quote(folder));
                before = ":";
            }
            out.append("\"${NODE_PATH:+:$NODE_PATH}\"\n");
        }
        out.append("exec ");
        for (String word : interpreter) {
            out.append(quote(word)).append(' ');
        }
        return out.append(LayoutPaths.isAbsolute(file) ? "" : "\"$basedir\"/")
                .append(quote(file))
                .append(" \"$@\"\n")
                .toString();
    }

    static String cmd(List<String> interpreter, String file, List<String> nodePath) {
        StringBuilder body = new StringBuilder(interpreter.isEmpty() ? "" : BatchFiles.NO_SCRIPT_HOST);
        if (!nodePath.isEmpty()) {
            body.append("set \"NODE_PATH=");
            for (String folder : nodePath) {
                body.append(fromScript(folder)).append(';');
            }
            body.append("%NODE_PATH%\"\r\n");
        }
        for (int i = 0; i < interpreter.size(); i++) {
            String word = interpreter.get(i);
            // Windows has no /bin/sh, but may have an sh on the PATH.
            body.append(BatchFiles.quote(i == 0 ? word.substring(word.lastIndexOf('/') + 1) : word))
                    .append(' ');
        }
        String text =
                body.append('"').append(fromScript(file)).append("\" %*\r\n").toString();
        String codePage = text.getBytes(UTF_8).length == text.length() ? "" : "chcp 65001 >nul\r\n";
        return "@echo off\r\nrem " + MARK + "\r\nsetlocal DisableDelayedExpansion\r\n" + codePage + text;
    }

    private static String fromScript(String path) {
        String quoted = BatchFiles.quote(path.replace('/', '\\'));
        return (LayoutPaths.isAbsolute(path) ? "" : "%~dp0") + quoted.substring(1, quoted.length() - 1);
    }

    private static String quote(String text) {
        return '\'' + text.replace("'", "'\\''") + '\'';
    }
}
