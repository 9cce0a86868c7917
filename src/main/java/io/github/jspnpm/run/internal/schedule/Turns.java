package io.github.jspnpm.run.internal.schedule;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.workspace.Project;
import java.io.Closeable;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes goals take turns at projects: those of this build by their {@link Claim}s, and those of other processes by
 * {@link ProjectLocks}. A goal gets all that it claims at once and asks for no more, so goals cannot deadlock.
 */
public final class Turns {
    private final ProjectLocks locks;
    private final List<Turn> active = new ArrayList<>();

    public Turns(ProjectLocks locks) {
        this.locks = locks;
    }

    /** Waits until the claim can be met. */
    public Turn take(Claim claim, Events events) throws InterruptedIOException {
        Turn turn = admit(claim, events);
        boolean locked = false;
        try {
            turn.held = locks.acquire(claim.projects(), events);
            locked = true;
            return turn;
        } finally {
            if (!locked) {
                turn.close();
            }
        }
    }

    private synchronized Turn admit(Claim claim, Events events) throws InterruptedIOException {
        try {
            if (collides(claim)) {
                events.info("Waiting for another module that uses the same projects");
            }
            while (collides(claim)) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for another module");
        }
        Turn turn = new Turn(claim);
        active.add(turn);
        return turn;
    }

    private boolean collides(Claim claim) {
        for (Turn turn : active) {
            if (turn.claim.collidesWith(claim)) {
                return true;
            }
        }
        return false;
    }

    /** One goal's hold on its projects. Closing it twice does no harm. */
    public final class Turn implements Closeable {
        private final Claim claim;
        private ProjectLocks.@Nullable Held held;

        private Turn(Claim asked) {
            claim = new Claim(new HashSet<>(asked.alone()), asked.shared(), asked.variant());
        }

        /** Stops sharing a project, unless another goal uses it now. */
        public boolean takeAlone(Project project) {
            synchronized (Turns.this) {
                for (Turn other : active) {
                    if (!other.equals(this) && other.claim.holds(project)) {
                        return false;
                    }
                }
                claim.alone().add(project);
                return true;
            }
        }

        /** Whether other processes are kept out. */
        public boolean isGuarded() {
            synchronized (Turns.this) {
                return held != null && held.isComplete();
            }
        }

        @Override
        public void close() {
            synchronized (Turns.this) {
                if (held != null) {
                    held.release();
                    held = null;
                }
                active.remove(this);
                Turns.this.notifyAll();
            }
        }
    }
}
