import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Keeps a release's interface as text, and turns that text into a jar without code, since japicmp compares only jars.
 *
 * <p>A type's line holds its name, access flags, generic signature, superclass and interfaces. Its members follow,
 * indented: name, access flags, generic signature, descriptor and exceptions. All are as in a class file.
 */
final class ReleasedApi {
    private static final String NONE = "-";
    private static final String INDENT = "  ";

    private ReleasedApi() {}

    /** @param arguments {@code describe JAR TEXT COMMIT} or {@code assemble TEXT JAR} */
    public static void main(String[] arguments) throws IOException {
        switch (arguments[0]) {
            case "describe" -> describe(Path.of(arguments[1]), Path.of(arguments[2]), arguments[3]);
            case "assemble" -> assemble(Path.of(arguments[1]), Path.of(arguments[2]));
            default -> throw new IllegalArgumentException("Expected describe or assemble, not " + arguments[0]);
        }
    }

    private static void describe(Path jar, Path text, String commit) throws IOException {
        Map<String, ClassNode> types = read(jar);
        StringBuilder lines = new StringBuilder("# Written by .ci/record-api " + commit + ". Do not edit.\n");
        for (ClassNode type : types.values()) {
            if (!isReleased(type, types)) {
                continue;
            }
            // A caller cannot name a supertype that is not released, but can use what it hands down.
            Map<String, String> members = new TreeMap<>();
            Set<String> interfaces = new TreeSet<>();
            String superclass = collect(type, true, types, members, interfaces);
            lines.append(line(type.name, access(type), type.signature, superclass, interfaces));
            members.values().forEach(member -> lines.append(INDENT).append(member));
        }
        Files.writeString(text, lines);
    }

    /** Adds the members and interfaces of a type and its unreleased supertypes. Returns the superclass beyond those. */
    private static String collect(
            ClassNode type,
            boolean withConstructors,
            Map<String, ClassNode> types,
            Map<String, String> members,
            Set<String> interfaces) {
        for (FieldNode field : type.fields) {
            if (isVisible(field.access)) {
                members.putIfAbsent(field.name, line(field.name, field.access, field.signature, field.desc, List.of()));
            }
        }
        for (MethodNode method : type.methods) {
            if (isVisible(method.access) && (withConstructors || !method.name.equals("<init>"))) {
                members.putIfAbsent(
                        method.name + method.desc,
                        line(method.name, method.access, method.signature, method.desc, method.exceptions));
            }
        }
        String superclass = isHidden(type.superName, types)
                ? collect(types.get(type.superName), false, types, members, interfaces)
                : type.superName;
        for (String name : type.interfaces) {
            if (isHidden(name, types)) {
                collect(types.get(name), false, types, members, interfaces);
            } else {
                interfaces.add(name);
            }
        }
        return superclass;
    }

    private static Map<String, ClassNode> read(Path jar) throws IOException {
        Map<String, ClassNode> types = new TreeMap<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                if (entry.getName().startsWith("io/github/jspnpm/")
                        && entry.getName().endsWith(".class")) {
                    ClassNode type = new ClassNode();
                    new ClassReader(zip.getInputStream(entry)).accept(type, ClassReader.SKIP_CODE);
                    types.put(type.name, type);
                }
            }
        }
        return types;
    }

    private static boolean isHidden(String name, Map<String, ClassNode> types) {
        return types.containsKey(name) && !isReleased(types.get(name), types);
    }

    private static boolean isReleased(ClassNode type, Map<String, ClassNode> types) {
        int nested = type.name.lastIndexOf('$');
        return isVisible(access(type))
                && !type.name.contains("/internal/")
                && (nested < 0 || !isHidden(type.name.substring(0, nested), types));
    }

    private static boolean isVisible(int access) {
        return (Modifier.isPublic(access) || Modifier.isProtected(access)) && (access & Opcodes.ACC_SYNTHETIC) == 0;
    }

    /** A nested type's flags are in its list of inner classes. */
    private static int access(ClassNode type) {
        for (InnerClassNode inner : type.innerClasses) {
            if (inner.name.equals(type.name)) {
                return inner.access;
            }
        }
        return type.access;
    }

    private static String line(String name, int access, String signature, String type, Iterable<String> more) {
        List<String> words = new ArrayList<>(
                List.of(name, Integer.toHexString(access & 0xffff), requireNonNullElse(signature, NONE), type));
        more.forEach(words::add);
        return String.join(" ", words) + "\n";
    }

    private static void assemble(Path text, Path jar) throws IOException {
        List<ClassNode> types = new ArrayList<>();
        for (String line : Files.readAllLines(text)) {
            if (line.startsWith("#")) {
                continue;
            }
            List<String> words = List.of(line.strip().split(" "));
            String name = words.get(0);
            int access = Integer.parseInt(words.get(1), 16);
            String signature = words.get(2).equals(NONE) ? null : words.get(2);
            String type = words.get(3);
            String[] more = words.subList(4, words.size()).toArray(String[]::new);
            if (!line.startsWith(INDENT)) {
                types.add(declare(name, access, signature, type, more));
            } else if (type.startsWith("(")) {
                types.get(types.size() - 1).visitMethod(access, name, type, signature, more);
            } else {
                types.get(types.size() - 1).visitField(access, name, type, signature, null);
            }
        }
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (ClassNode type : types) {
                ClassWriter writer = new ClassWriter(0);
                type.accept(writer);
                zip.putNextEntry(new ZipEntry(type.name + ".class"));
                zip.write(writer.toByteArray());
            }
        }
    }

    private static ClassNode declare(String name, int access, String signature, String parent, String[] interfaces) {
        ClassNode type = new ClassNode();
        int outerAccess = (access & ~(Opcodes.ACC_STATIC | Opcodes.ACC_PROTECTED)) | Opcodes.ACC_PUBLIC;
        type.visit(Opcodes.V17, outerAccess, name, signature, parent, interfaces);
        int nested = name.lastIndexOf('$');
        if (nested > 0) {
            type.visitInnerClass(name, name.substring(0, nested), name.substring(nested + 1), access);
        }
        return type;
    }
}
