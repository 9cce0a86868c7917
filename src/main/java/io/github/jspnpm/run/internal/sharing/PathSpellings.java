package io.github.jspnpm.run.internal.sharing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** Recognises the path of a checkout in the many ways in which tools write it. Immutable. */
public final class PathSpellings {
    private static final Pattern WORD = Pattern.compile("[A-Za-z0-9]+");

    /** One character that is no letter or digit: as it is, or escaped as in a URL, in JavaScript or in HTML. */
    private static final String OTHER = "(?:%(?:25)?\\w\\w|\\\\u\\w{4}|\\\\x\\w\\w|&#?\\w{1,7};|[^a-z0-9])";

    /** A path of fewer words, such as {@code /app}, is also the end of many others. It counts only as a whole. */
    private static final int TELLING_WORDS = 3;

    /** The Base64 of a shorter path turns up by chance in an inlined image. */
    private static final int TELLING_LENGTH = 8;

    private static final int PIECE = 1 << 20;

    /** Pieces of a file overlap by more than any spelling is long. */
    private static final int OVERLAP = 16 << 10;

    /** As in a zip of precompressed files. */
    private static final int DEEPEST_ARCHIVE = 2;

    private static final String START_OF_PATH = "(?<![\\w.@~)}\\]*<-])(?:/@fs)?(?:[/\\\\_]|%2F|%5C|\\\\u002F)";

    /** @param word is part of every match, and much faster to look for */
    private record Loose(String word, Pattern pattern) {}

    private final List<Loose> loose = new ArrayList<>();
    private final Set<String> encoded = new LinkedHashSet<>();
    private final Pattern plain;
    private final Path top;

    /** @param folders the checkout's path with slashes, under each name that it has */
    PathSpellings(Path top, List<String> folders) {
        this.top = top;
        StringJoiner plainly = new StringJoiner("|", "(?<![\\w.-])(?:file:/{2,3})?(?:", ")(?![\\w-]|\\.\\w)");
        for (String folder : folders) {
            boolean hasWords = addLoose(folder.replaceFirst("^[A-Za-z]:", ""));
            for (String spelling : usualSpellings(folder)) {
                plainly.add(Pattern.quote(spelling));
                encoded.add(new String(spelling.getBytes(UTF_16LE), ISO_8859_1));
                if (!hasWords) {
                    encoded.add(new String(spelling.getBytes(UTF_8), ISO_8859_1));
                }
            }
            for (String spelling : usualSpellings(folder.length() < TELLING_LENGTH ? folder + "/" : folder)) {
                addBase64(spelling.getBytes(UTF_8));
            }
        }
        plain = Pattern.compile(plainly.toString());
    }

    /** @param top the checkout's folder, with links resolved. Scripts may also know it by a way through a link. */
    public static PathSpellings of(Path top, Host host) {
        Set<String> folders = new LinkedHashSet<>(List.of(FileNames.text(top)));
        // On macOS, /tmp and /var are links into /private.
        folders.add(FileNames.text(top).replaceFirst("^/private(?=/(tmp|var)/)", ""));
        String current = host.variable("PWD");
        for (Path way = current == null ? null : FileNames.resolve(top, current); way != null; way = way.getParent()) {
            try {
                Path real = way.toRealPath();
                if (top.startsWith(real)) {
                    folders.add(FileNames.text(way.resolve(real.relativize(top)).normalize()));
                    break;
                }
            } catch (IOException gone) {
                break;
            }
        }
        return new PathSpellings(top, List.copyOf(folders));
    }

    /** The text with a dot in place of the path. */
    public String replacedIn(String text) {
        return plain.matcher(text).replaceAll(".");
    }

    /** In doubt the answer is yes, here and for a file. */
    public boolean occurInText(String text) {
        return occurIn(new String(text.getBytes(UTF_8), ISO_8859_1));
    }

    /** It also looks into gzip and zip files. */
    public boolean occurInFile(Path file) throws IOException {
        try (InputStream in = PlainFiles.open(file)) {
            return occurIn(in, 0);
        } catch (ZipException | EOFException | IllegalArgumentException unreadableArchive) {
            return true;
        }
    }

    /** Whether a link would lead elsewhere if the checkout lay in another folder. */
    public boolean tieLink(Path link, String target) {
        Path reached = FileNames.resolve(link.resolve(".."), target).normalize();
        return occurInText(target) || !reached.startsWith(top);
    }

    private boolean occurIn(InputStream in, int depth) throws IOException {
        byte[] piece = in.readNBytes(PIECE);
        String text = new String(piece, ISO_8859_1);
        boolean gzip = text.startsWith("\037\213\010");
        if ((gzip || text.startsWith("PK\003\004")) && depth < DEEPEST_ARCHIVE) {
            return occurIn(text) || occurInArchive(piece, in, gzip, depth + 1);
        }
        while (!occurIn(text)) {
            if (piece.length < PIECE) {
                return false;
            }
            piece = in.readNBytes(PIECE);
            text = text.substring(text.length() - OVERLAP) + new String(piece, ISO_8859_1);
        }
        return true;
    }

    private boolean occurInArchive(byte[] start, InputStream rest, boolean gzip, int depth) throws IOException {
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(start), new FilterInputStream(rest) {
            @Override
            public void close() {
                // It may be an entry of a zip, which goes on.
            }
        });
        if (gzip) {
            try (InputStream content = new GZIPInputStream(whole)) {
                return occurIn(content, depth);
            }
        }
        try (ZipInputStream zip = new ZipInputStream(whole)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (occurInText(entry.getName()) || occurIn(zip, depth)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** @param bytes one character for each byte */
    private boolean occurIn(String bytes) {
        for (Loose path : loose) {
            boolean possible =
                    bytes.contains(path.word()) || bytes.contains(path.word().toLowerCase(Locale.ROOT));
            if (possible && path.pattern().matcher(bytes).find()) {
                return true;
            }
        }
        for (String spelling : encoded) {
            if (bytes.contains(spelling)) {
                return true;
            }
        }
        return false;
    }

    private static List<String> usualSpellings(String folder) {
        String inUrl = URLEncoder.encode(folder, UTF_8).replace("+", "%20");
        String backwards = folder.replace('/', '\\');
        return List.of(
                folder,
                backwards,
                backwards.replace("\\", "\\\\"),
                inUrl,
                inUrl.replace("%2F", "/").replace("%3A", ":"),
                folder.replace("&", "&amp;").replace("'", "&apos;"));
    }

    /** The path's words with anything between them, which covers escapes and names such as {@code _home_me_app}. */
    private boolean addLoose(String folder) {
        StringBuilder pattern = new StringBuilder();
        String longest = "";
        int words = 0;
        int end = 0;
        for (Matcher word = WORD.matcher(folder); word.find(); end = word.end(), words++) {
            // A character takes up to four bytes, and a backslash doubles each time that it is quoted.
            int gap = 4 * (word.start() - end);
            if (words > 0 || word.start() > 1) {
                pattern.append(OTHER).append("{1,").append(gap).append('}');
            }
            pattern.append(word.group());
            longest = word.group().length() > longest.length() ? word.group() : longest;
        }
        if (words > 0) {
            String whole = words < TELLING_WORDS ? START_OF_PATH + pattern + "(?![a-z0-9])" : pattern.toString();
            loose.add(new Loose(longest, Pattern.compile(whole, Pattern.CASE_INSENSITIVE)));
        }
        return words > 0;
    }

    /** As in an inline source map. The letters depend on where in a group of three bytes the path begins. */
    private void addBase64(byte[] path) {
        for (int shift = 0; shift < 3; shift++) {
            byte[] shifted = new byte[shift + path.length];
            System.arraycopy(path, 0, shifted, shift, path.length);
            String letters = Base64.getEncoder().encodeToString(shifted);
            encoded.add(letters.substring((shift * 8 + 5) / 6, shifted.length * 8 / 6));
        }
    }
}
