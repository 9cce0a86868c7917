package io.github.jspnpm.api;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.PackSettings;
import java.util.List;

/** A change to the manifests of a request's projects. Settings such as {@code saveDev} and {@code latest} refine it. */
public record EditRequest(Kind kind, Request request) {
    /** The first three take their packages from the setting {@code packages}, and then install. */
    public enum Kind {
        ADD,
        REMOVE,
        UPDATE,
        /** Gives the projects the version in {@code newVersion}, or else that of their modules. */
        VERSION
    }

    /** @param packages each as {@code name} or {@code name@specifier} */
    public static EditRequest add(List<String> packages, Request request) {
        return ofPackages(Kind.ADD, packages, request);
    }

    public static EditRequest remove(List<String> packages, Request request) {
        return ofPackages(Kind.REMOVE, packages, request);
    }

    /** @param packages none for all dependencies */
    public static EditRequest update(List<String> packages, Request request) {
        return ofPackages(Kind.UPDATE, packages, request);
    }

    public static EditRequest version(String version, Request request) {
        return new EditRequest(Kind.VERSION, request.withSetting(PackSettings.NEW_VERSION.name(), version));
    }

    private static EditRequest ofPackages(Kind kind, List<String> packages, Request request) {
        return new EditRequest(kind, request.withSetting(EditSettings.PACKAGES.name(), packages));
    }
}
