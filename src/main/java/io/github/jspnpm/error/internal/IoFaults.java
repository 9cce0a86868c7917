package io.github.jspnpm.error.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Says in plain words what went wrong with a file. The JDK often tells that only by the exception's class. */
public final class IoFaults {
    private IoFaults() {}

    public static String describe(IOException fault) {
        String reason = requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
        if (fault instanceof AccessDeniedException) {
            return "Permission denied: " + reason;
        } else if (fault instanceof NoSuchFileException) {
            return "No such file: " + reason;
        } else if (fault instanceof NotDirectoryException) {
            return "Not a folder: " + reason;
        } else if (fault instanceof FileAlreadyExistsException || fault instanceof DirectoryNotEmptyException) {
            return "Something else is in the place of " + reason;
        }
        return reason;
    }
}
