package io.github.jspnpm.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds members to a mapping's text, and takes them out, touching no other member. */
final class MemberWriter {
    private final SourceText source;
    private final String text;
    private final Outline root;

    MemberWriter(SourceText source, Outline root) {
        this.source = source;
        this.text = source.text();
        this.root = root;
    }

    /** @param path the new key, and those of the mappings to be made below it */
    String insert(Outline parent, int index, List<String> path, Scalar value) {
        List<Outline.Member> members = parent.members();
        if (members.isEmpty()) {
            return fill(parent, path, value);
        }
        Outline.Member neighbour = members.get(Math.min(index, members.size() - 1));
        boolean lines = !parent.braced() || source.startsLine(neighbour.start());
        String lineStart = lines ? source.newline() + source.indent(neighbour.start()) : "";
        String member = render(parent.braced(), model(parent, neighbour), path, value, lineStart);
        String comma = parent.braced() ? "," : "";
        if (index < members.size()) {
            if (!lines) {
                return source.replace(neighbour.start(), neighbour.start(), member + comma + space());
            }
            int at = source.startWithComments(neighbour.start());
            return source.replace(at, at, source.indent(neighbour.start()) + member + comma + source.newline());
        }
        int after = parent.braced() ? afterComma(neighbour) : neighbour.end();
        int at = source.endsLine(after) && lines ? source.lineEnd(after) : after;
        String start = lines ? lineStart : space();
        return after > neighbour.end()
                ? source.replace(at, at, start + member + comma)
                : source.replace(after, at, comma + text.substring(after, at) + start + member);
    }

    /** Puts a new mapping where a member has a null or an empty one. */
    String replaceWithMapping(Outline parent, Outline.Member member, List<String> path, Scalar value) {
        List<String> whole = new ArrayList<>(path);
        whole.add(0, member.key());
        boolean lines = !parent.braced() || source.startsLine(member.start());
        String lineStart = lines ? source.newline() + source.indent(member.start()) : "";
        String rendered = render(parent.braced(), model(parent, member), whole, value, lineStart);
        if (parent.braced()) {
            return source.replace(member.start(), member.end(), rendered);
        }
        int end = source.lineEnd(member.end());
        return source.replace(
                member.keyEnd(),
                end,
                ":" + text.substring(member.end(), end) + rendered.substring(rendered.indexOf(lineStart)));
    }

    String remove(Outline parent, Outline.Member member) {
        List<Outline.Member> members = parent.members();
        if (!parent.braced()) {
            return source.withoutLines(member.start(), member.end());
        }
        int after = afterComma(member);
        int index = members.indexOf(member);
        if (members.size() == 1
                && (text.substring(parent.start() + 1, member.start()) + text.substring(after, parent.end() - 1))
                        .isBlank()) {
            return source.replace(parent.start(), parent.end(), "{}");
        }
        boolean last = index == members.size() - 1;
        String rest;
        if (source.startsLine(member.start()) && source.endsLine(after)) {
            rest = source.withoutLines(member.start(), after);
        } else if (last && !source.startsLine(member.start())) {
            rest = text.substring(0, member.start()).stripTrailing() + text.substring(after);
        } else {
            rest = source.replace(member.start(), source.skipSpaces(after), "");
        }
        if (last && index > 0 && after == member.end()) {
            int comma = afterComma(members.get(index - 1)) - 1;
            return rest.substring(0, comma) + rest.substring(comma + 1);
        }
        return rest;
    }

    /** Leaves a mapping with comments or anchors alone: its order has a meaning. */
    String sort(Outline mapping) {
        List<Outline.Member> members = mapping.members();
        List<Outline.Member> sorted = new ArrayList<>(members);
        sorted.sort(Comparator.comparing(Outline.Member::key));
        StringBuilder out = new StringBuilder();
        int at = 0;
        for (int i = 0; i < members.size(); i++) {
            Outline.Member member = members.get(i);
            int next = i + 1 < members.size() ? members.get(i + 1).start() : source.lineEnd(member.end());
            String around = text.substring(member.keyEnd(), member.valueStart()) + text.substring(member.end(), next);
            boolean commented = source.startsLine(member.start())
                    && source.startWithComments(member.start()) < source.lineStart(member.start());
            if (commented || (source.syntax() != Syntax.JSON && around.matches("(?s).*[#/&].*"))) {
                return text;
            }
            out.append(text, at, member.start())
                    .append(text, sorted.get(i).start(), sorted.get(i).end());
            at = member.end();
        }
        return out.append(text, at, text.length()).toString();
    }

    /** The first member of an empty pair of braces, or of an empty YAML file. */
    private String fill(Outline parent, List<String> path, Scalar value) {
        String newline = source.newline();
        if (!parent.braced()) {
            String start = text.isEmpty() || text.endsWith("\n") ? "" : newline;
            return text + start + render(false, null, path, value, newline) + newline;
        }
        int close = parent.end() - 1;
        String inside = text.substring(parent.start() + 1, close).stripTrailing();
        boolean lines = root.members().isEmpty()
                || source.startsLine(root.members().get(0).start());
        String outer = lines || !inside.isEmpty() ? newline + source.indent(parent.start()) : "";
        String inner = outer.isEmpty() ? "" : outer + step();
        String member = render(true, model(root, null), path, value, inner);
        return source.replace(parent.start() + 1, close, inside + inner + member + trailingComma() + outer);
    }

    /** @param lineStart the break and indentation before this member, or nothing in a document on one line */
    private String render(
            boolean braced, Outline.@Nullable Member model, List<String> path, Scalar value, String lineStart) {
        Quoting quoting = new Quoting(source, braced, model);
        String key = quoting.key(path.get(0)) + ":";
        if (path.size() == 1) {
            return key + space() + quoting.value(value);
        }
        String inner = lineStart.isEmpty() ? "" : lineStart + step();
        String member = inner + render(braced, model, path.subList(1, path.size()), value, inner);
        return braced ? key + space() + "{" + member + trailingComma() + lineStart + "}" : key + member;
    }

    /** In YAML most quotes are there because the value needs them, which says nothing about the next value. */
    private Outline.@Nullable Member model(Outline parent, Outline.@Nullable Member neighbour) {
        for (Outline.Member member : parent.members()) {
            boolean plain = member.valueStart() == member.end() || "\"'".indexOf(text.charAt(member.valueStart())) < 0;
            if (source.syntax() == Syntax.YAML && plain) {
                return member;
            }
        }
        return neighbour != null || parent.members().isEmpty()
                ? neighbour
                : parent.members().get(0);
    }

    private int afterComma(Outline.Member member) {
        int next = source.nextToken(member.end());
        return text.startsWith(",", next) ? next + 1 : member.end();
    }

    private String trailingComma() {
        List<Outline.Member> members = root.members();
        Outline.Member last = members.isEmpty() ? null : members.get(members.size() - 1);
        return last != null && root.braced() && afterComma(last) > last.end() ? "," : "";
    }

    /** What follows a colon: nothing in minified JSON. */
    private String space() {
        Outline.Member first = root.members().isEmpty() ? null : root.members().get(0);
        return source.syntax() != Syntax.YAML && first != null && first.valueStart() == first.keyEnd() + 1 ? "" : " ";
    }

    /** One level of indentation. */
    private String step() {
        for (Outline.Member member : root.members()) {
            int inner = root.braced() ? member.start() : member.valueStart();
            int outer =
                    source.indent(root.braced() ? root.start() : member.start()).length();
            if (source.startsLine(inner) && source.indent(inner).length() > outer) {
                return source.indent(inner).substring(outer);
            }
        }
        return "  ";
    }
}
