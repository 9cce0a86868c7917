package io.github.jspnpm.run.internal.junit;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Writes and reads the XML of JUnit reports. */
public final class JunitXml {
    private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    private static final String ESCAPE = "(?:\\x1B|&#0*27;|&#x0*1[bB];)";

    /** Colours and other commands for a terminal, such as the start and end of a hyperlink. */
    private static final Pattern TERMINAL_CODE =
            Pattern.compile(ESCAPE + "(?:\\[[0-9;:?]*[A-Za-z]|\\][^\\x07\\x1B<>\\n]*(?:\\x07|\\x1B\\\\))");

    /** What XML 1.0 cannot hold, not even as a reference. */
    private static final Pattern FORBIDDEN =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x7E\\xA0-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private static final Pattern FORBIDDEN_REFERENCE =
            Pattern.compile("&(?=#0*(?:[0-8]|1[124-9]|2\\d|3[01]);|#x0*(?i:[0-8bcef]|1[0-9a-f]);)");

    private static final Set<String> OUTLINE_ELEMENTS =
            Set.of("testsuites", "testsuite", "testcase", "skipped", "failure", "error");
    private static final Set<String> OUTLINE_ATTRIBUTES =
            Set.of("name", "classname", "file", "time", "timestamp", "tests", "failures", "errors", "skipped");

    private JunitXml() {}

    /**
     * A report with one test case.
     *
     * @param failure null for a test that passed. Its first line is the message.
     */
    static String singleCase(String suite, String name, long millis, @Nullable String failure, String output) {
        String time = attribute("time", BigDecimal.valueOf(millis, 3).toPlainString());
        StringBuilder xml = new StringBuilder(DECLARATION)
                .append("<testsuite" + attribute("name", suite) + time)
                .append(" tests=\"1\" errors=\"0\" skipped=\"0\" failures=\"" + (failure == null ? 0 : 1) + "\">\n")
                .append("  <testcase" + attribute("name", name) + attribute("classname", suite) + time + ">\n");
        if (failure != null) {
            String message = failure.lines().findFirst().orElse("");
            xml.append("    <failure" + attribute("message", message) + ">" + text(failure) + "</failure>\n");
        }
        if (!output.isEmpty()) {
            xml.append("    <system-out>" + text(output) + "</system-out>\n");
        }
        return xml.append("  </testcase>\n</testsuite>\n").toString();
    }

    /** A runner's report, ready to be saved as UTF-8. Runners copy colours and control characters into theirs. */
    static String mended(String xml) {
        String body = xml.stripLeading().replaceFirst("^<\\?xml\\s[^>]*>", "");
        return DECLARATION.strip()
                + FORBIDDEN_REFERENCE.matcher(printable(body)).replaceAll("&amp;");
    }

    /**
     * The suites and cases of a report with their names, times and verdicts, and nothing that a test has printed.
     *
     * @throws IOException when it is no report
     */
    public static String outline(String xml) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        StringBuilder outline = new StringBuilder();
        try {
            for (XMLStreamReader in = factory.createXMLStreamReader(new StringReader(xml)); in.hasNext(); ) {
                int event = in.next();
                boolean first = event == XMLStreamConstants.START_ELEMENT && outline.isEmpty();
                if (event == XMLStreamConstants.DTD
                        || (first && !in.getLocalName().matches("testsuites?"))) {
                    throw new IOException("it does not begin with <testsuites> or <testsuite>");
                } else if (in.hasName() && OUTLINE_ELEMENTS.contains(in.getLocalName())) {
                    outline.append(in.isStartElement() ? startTag(in) : "</" + in.getLocalName() + ">\n");
                }
            }
        } catch (XMLStreamException e) {
            String line =
                    e.getLocation() == null ? "" : " in line " + e.getLocation().getLineNumber();
            throw new IOException("its XML is broken" + line, e);
        }
        return DECLARATION + outline;
    }

    static boolean showsFailure(String outline) {
        return outline.contains("<failure") || outline.contains("<error");
    }

    /** Without colours, and with other control characters spelt out as in JavaScript. */
    static String printable(String text) {
        return FORBIDDEN
                .matcher(TERMINAL_CODE.matcher(text).replaceAll(""))
                .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
    }

    private static String startTag(XMLStreamReader in) {
        StringBuilder tag = new StringBuilder("<").append(in.getLocalName());
        for (int i = 0; i < in.getAttributeCount(); i++) {
            if (OUTLINE_ATTRIBUTES.contains(in.getAttributeLocalName(i))
                    && in.getAttributePrefix(i).isEmpty()) {
                tag.append(attribute(in.getAttributeLocalName(i), in.getAttributeValue(i)));
            }
        }
        return tag.append('>').toString();
    }

    private static String attribute(String name, String value) {
        return " " + name + "=\"" + text(value).replace("\"", "&quot;").replace("\n", "&#10;") + "\"";
    }

    private static String text(String text) {
        return printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
