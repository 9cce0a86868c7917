package io.github.jspnpm.config;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every {@link Setting} constant, by topic. */
public final class KnownSettings {
    /** A heading of the reference, with the class that declares its settings. */
    record Topic(String title, Class<?> holder, List<Setting<?>> settings) {
        Topic(String title, Class<?> holder) {
            this(title, holder, constantsOf(holder));
        }
    }

    static final List<Topic> TOPICS = List.of(
            new Topic("General", GeneralSettings.class),
            new Topic("Workspace rules and filters", WorkspaceSettings.class),
            new Topic("Installing", LinkSettings.class),
            new Topic("Resolving", ResolveSettings.class),
            new Topic("Registries and network", NetworkSettings.class),
            new Topic("Store", StoreSettings.class),
            new Topic("Node and scripts", ScriptSettings.class),
            new Topic("Tasks", TaskSettings.class),
            new Topic("Test reports and the remote cache", CacheSettings.class),
            new Topic("Packing and releasing", PackSettings.class),
            new Topic("Changing dependencies", EditSettings.class),
            new Topic("Reports", ReportSettings.class));

    private static final Map<String, Setting<?>> BY_NAME = index();

    private KnownSettings() {}

    public static Set<String> names() {
        return BY_NAME.keySet();
    }

    /** Whether only the command line and the POM can give it. */
    public static boolean isOptionOnly(String name) {
        Setting<?> setting = find(name);
        return setting != null && setting.reach() == Setting.Reach.OPTION;
    }

    static @Nullable Setting<?> find(String name) {
        return BY_NAME.get(name);
    }

    /** The settings that some classes declare, in the order of the topics. */
    static List<Setting<?>> declaredIn(List<Class<?>> holders) {
        List<Setting<?>> settings = new ArrayList<>();
        for (Topic topic : TOPICS) {
            if (holders.contains(topic.holder())) {
                settings.addAll(topic.settings());
            }
        }
        return settings;
    }

    private static List<Setting<?>> constantsOf(Class<?> holder) {
        List<Setting<?>> settings = new ArrayList<>();
        for (Field field : holder.getDeclaredFields()) {
            if (field.getType() == Setting.class) {
                try {
                    settings.add((Setting<?>) field.get(null));
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException(field + " may not be private", e);
                }
            }
        }
        return List.copyOf(settings);
    }

    private static Map<String, Setting<?>> index() {
        Map<String, Setting<?>> byName = new LinkedHashMap<>();
        for (Topic topic : TOPICS) {
            for (Setting<?> setting : topic.settings()) {
                Setting<?> other = byName.put(setting.name(), setting);
                if (other != null && other != setting) {
                    throw new IllegalStateException("Two constants declare the setting " + setting);
                }
            }
        }
        return Collections.unmodifiableMap(byName);
    }
}
