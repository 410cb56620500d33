package brink.view.internal.guide;

import brink.view.View;
import brink.view.catalog.Views;
import java.util.List;

/**
 * The views that answer one question of the user's.
 *
 * @param entries the everyday ones first
 */
public record ViewGroup(String question, List<Entry> entries) {
    /** How readily a view is given a tab of its own, rather than a line in its group's menu. */
    public enum Rank {
        EVERYDAY,
        /** Everyday for the kind of model that it applies to. */
        WHERE_SUITED,
        SPECIALIST
    }

    /**
     * One view's place.
     *
     * @param purpose a few words for a menu
     * @param keys its shortcut
     * @param page its page of the manual, with any heading after a #
     */
    public record Entry(String id, Rank rank, String purpose, String keys, String page) {
        public View view() {
            return Views.ALL.stream()
                    .filter(view -> view.id().equals(id))
                    .findFirst()
                    .orElseThrow();
        }
    }

    public static final List<ViewGroup> ALL = List.of(
                    of(
                            "How do they move?",
                            new Entry(
                                    "phase",
                                    Rank.EVERYDAY,
                                    "where they settle, and how far they stray",
                                    "Shortcut+1",
                                    "methods/local.md#reading-the-phase-plane"),
                            new Entry(
                                    "series",
                                    Rank.EVERYDAY,
                                    "simulated histories",
                                    "Shortcut+2",
                                    "methods/simulation.md"),
                            new Entry(
                                    "spectrum",
                                    Rank.SPECIALIST,
                                    "cycles in the fluctuations",
                                    "Shortcut+5",
                                    "methods/spectrum.md"),
                            new Entry(
                                    "landscape",
                                    Rank.SPECIALIST,
                                    "barriers between stable states",
                                    "Shortcut+6",
                                    "methods/landscape.md")),
                    of(
                            "Will they last?",
                            new Entry(
                                    "extinction",
                                    Rank.EVERYDAY,
                                    "the time to a loss, and who goes first",
                                    "Shortcut+4",
                                    "methods/extinction.md"),
                            new Entry(
                                    "viability",
                                    Rank.EVERYDAY,
                                    "the risk under each plan",
                                    "Shortcut+0",
                                    "methods/viability.md"),
                            new Entry(
                                    "fixation",
                                    Rank.SPECIALIST,
                                    "which of two near equals takes over",
                                    "Shortcut+8",
                                    "methods/fixation.md"),
                            new Entry(
                                    "exit",
                                    Rank.SPECIALIST,
                                    "how long they stay within bounds",
                                    "Shortcut+9",
                                    "methods/exit.md")),
                    of(
                            "What matters?",
                            new Entry(
                                    "sweep",
                                    Rank.EVERYDAY,
                                    "an answer as a parameter changes",
                                    "Shortcut+7",
                                    "methods/sweep.md"),
                            new Entry(
                                    "maps",
                                    Rank.WHERE_SUITED,
                                    "stability for every pair of interactions",
                                    "Shortcut+3",
                                    "methods/local.md#the-αβ-maps"),
                            new Entry(
                                    "stages",
                                    Rank.WHERE_SUITED,
                                    "the life cycle, and each stage's weight in growth",
                                    "Shortcut+T",
                                    "methods/stages.md")),
                    of(
                            "What fits?",
                            new Entry(
                                    "fit",
                                    Rank.EVERYDAY,
                                    "parameters from your counts",
                                    "Shortcut+F",
                                    "methods/fit-risk.md")))
            .stream()
            .filter(group -> !group.entries().isEmpty())
            .toList();

    public static List<Entry> everyEntry() {
        return ALL.stream().flatMap(group -> group.entries().stream()).toList();
    }

    public static Entry entryOf(View view) {
        return everyEntry().stream()
                .filter(entry -> entry.id().equals(view.id()))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The view " + view.id() + " is in no group."));
    }

    private static ViewGroup of(String question, Entry... entries) {
        return new ViewGroup(
                question,
                List.of(entries).stream()
                        .filter(entry ->
                                Views.ALL.stream().anyMatch(view -> view.id().equals(entry.id())))
                        .toList());
    }
}
