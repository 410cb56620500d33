package brink.analysis.simulation.internal.leap;

import brink.analysis.simulation.internal.run.EventTable;
import brink.model.Model;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** What leaping needs to know about a model's equations, worked out once for all parameter values. */
final class LeapForm {
    /** A count is rare below this many of the largest change that an event makes to it. */
    private static final double RARE = 100;

    final EventTable table;
    final SparseSlopes slopes;
    final boolean dependsOnTime;
    /** For each state, the count below which it is rare: zero if no rate reads it and no event takes from it. */
    final double[] rareBelow;
    /** The entry of the Jacobian that each change of each slope of each event adds to, in that order. */
    final int[] entries;

    final int[] rows;
    final int[] columns;

    private LeapForm(Model model) {
        table = EventTable.of(model);
        slopes = new SparseSlopes(model.equations().rates());
        dependsOnTime = model.equations().dependsOnTime();
        int n = model.dimension();
        boolean[] matters = new boolean[n];
        IntStream.of(slopes.states).forEach(i -> matters[i] = true);
        rareBelow = new double[n];
        Map<Integer, Integer> numbers = new HashMap<>();
        IntStream.Builder added = IntStream.builder();
        for (int e = 0; e < model.eventCount(); e++) {
            for (int k = 0; k < table.touched[e].length; k++) {
                int i = table.touched[e][k];
                matters[i] |= table.changes[e][k] < 0;
                rareBelow[i] = Math.max(rareBelow[i], RARE * Math.abs((double) table.changes[e][k]));
            }
            for (int s = slopes.starts[e]; s < slopes.starts[e + 1]; s++) {
                for (int i : table.touched[e]) {
                    added.add(numbers.computeIfAbsent(i * n + slopes.states[s], unused -> numbers.size()));
                }
            }
        }
        for (int i = 0; i < n; i++) {
            rareBelow[i] = matters[i] ? rareBelow[i] : 0;
        }
        entries = added.build().toArray();
        rows = new int[numbers.size()];
        columns = new int[numbers.size()];
        numbers.forEach((place, entry) -> {
            rows[entry] = place / n;
            columns[entry] = place % n;
        });
    }

    static LeapForm of(Model model) {
        return model.equations().shared(LeapForm.class, LeapForm.class, () -> new LeapForm(model));
    }
}
