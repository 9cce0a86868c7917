package io.github.jspnpm.testing;

import io.github.jspnpm.event.Event;
import io.github.jspnpm.event.Events;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps every event for a test to look at. */
public final class RecordedEvents implements Events {
    private final List<Event> events = new CopyOnWriteArrayList<>();

    @Override
    public void emit(Event event) {
        events.add(event);
    }

    public <T extends Event> List<T> all(Class<T> type) {
        return events.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** Each warning as the user sees it. */
    public List<String> warnings() {
        return all(Event.Warning.class).stream()
                .map(w -> w.problem().toString())
                .toList();
    }

    public List<String> infos() {
        return all(Event.Info.class).stream().map(Event.Info::message).toList();
    }

    public List<String> details() {
        return all(Event.Detail.class).stream().map(Event.Detail::message).toList();
    }
}
