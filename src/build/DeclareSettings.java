import io.github.jspnpm.config.KnownSettings;
import io.github.jspnpm.config.SettingsReference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Adds every setting to the plugin's descriptor, as a parameter of {@code help}. The goals read their configuration
 * themselves, and Maven warns about each element that no goal of a plugin declares.
 */
final class DeclareSettings {
    private DeclareSettings() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        StringBuilder descriptor = new StringBuilder(Files.readString(file));
        int goal = descriptor.indexOf("<goal>help</goal>");
        if (goal < 0) {
            throw new IllegalStateException(file + " has no help goal");
        }
        for (String name : KnownSettings.names()) {
            int end = descriptor.indexOf("</parameters>", goal);
            if (!descriptor.substring(goal, end).contains("<name>" + name + "</name>")) {
                String meaning =
                        SettingsReference.meaning(name).replace("&", "&amp;").replace("<", "&lt;");
                descriptor.insert(
                        end,
                        "<parameter><name>" + name
                                + "</name><type>java.lang.String</type><description>" + meaning
                                + "</description></parameter>\n");
            }
        }
        // Maven parses the file twice on every start, indentation included.
        Files.writeString(file, descriptor.toString().replaceAll(">\\s+<", "><"));
    }
}
