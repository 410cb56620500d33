package brink.analysis.simulation.internal.graph;

import brink.analysis.simulation.internal.run.EventTable;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable.Kind;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Formulas as short programs over numbered slots, with which formula reads which. The first slots are the states, and
 * the next is time. A sum of whole counts gets a slot of its own, which an event keeps up to date in one addition.
 */
final class FormulaGraph {
    private static final int LEAST_SUM = 3;

    final int timeSlot;
    /** Every formula's {@linkplain SlotRanges#encode instructions}, in one array so that they stay in the cache. */
    final int[] code;
    /** Where each formula's instructions begin, and where the last one's end. */
    final int[] starts;
    /** For each formula, the slot that its value is left in. */
    final int[] results;
    /** For each formula, the varying slots that it reads. */
    final int[][] inputs;
    /** The slot of each part that depends on the parameters alone. */
    final Map<Expr, Integer> constants = new HashMap<>();
    /** For each slot, the formulas that read it. */
    final int[][] readers;
    /** For each state, the slots of the sums that hold it, once for each time that they do. */
    final int[][] sums;
    /** For each state, the slots of its first two sums. One that is missing is a spare slot, which nothing reads. */
    final int[] leadingSums;

    final boolean hasSums;
    final int spareSlot;
    /** For each slot, whether events move it. */
    final boolean[] moving;

    private final EventTable table;
    private final Map<List<Integer>, Integer> sumSlots = new HashMap<>();
    private final List<List<Integer>> holders = new ArrayList<>();
    /** Every program works in the same few slots, which so stay in the cache. */
    private final List<Integer> scratch = new ArrayList<>();

    private int slots;

    FormulaGraph(Model model, List<Expr> formulas) {
        table = EventTable.of(model);
        timeSlot = model.dimension();
        spareSlot = timeSlot + 1;
        slots = spareSlot + 1;
        IntStream.range(0, timeSlot).forEach(i -> holders.add(new ArrayList<>()));
        starts = new int[formulas.size() + 1];
        results = new int[formulas.size()];
        inputs = new int[formulas.size()][];
        IntStream.Builder written = IntStream.builder();
        for (int f = 0; f < results.length; f++) {
            List<int[]> instructions = new ArrayList<>();
            TreeSet<Integer> read = new TreeSet<>();
            results[f] = emit(formulas.get(f), instructions, read);
            inputs[f] = read.stream().mapToInt(slot -> slot).toArray();
            instructions.stream().flatMapToInt(IntStream::of).forEach(written);
            starts[f + 1] = starts[f] + instructions.size() * SlotRanges.INSTRUCTION_LENGTH;
        }
        code = written.build().toArray();
        sums = arrays(holders);
        hasSums = !sumSlots.isEmpty();
        leadingSums = IntStream.range(0, 2 * timeSlot)
                .map(k -> k % 2 < sums[k / 2].length ? sums[k / 2][k % 2] : spareSlot)
                .toArray();
        List<List<Integer>> reading = new ArrayList<>();
        IntStream.range(0, slots).forEach(slot -> reading.add(new ArrayList<>()));
        for (int f = 0; f < results.length; f++) {
            for (int slot : inputs[f]) {
                reading.get(slot).add(f);
            }
        }
        readers = arrays(reading);
        moving = new boolean[slots];
        IntStream.range(0, timeSlot).forEach(i -> moving[i] = table.isCounted(i));
        sumSlots.values().forEach(slot -> moving[slot] = true);
    }

    int slotCount() {
        return slots;
    }

    boolean usesTime(int formula) {
        return Arrays.binarySearch(inputs[formula], timeSlot) >= 0;
    }

    private int emit(Expr node, List<int[]> code, Set<Integer> inputs) {
        if (EventGroups.isConstant(node)) {
            return constants.computeIfAbsent(node, unused -> slots++);
        }
        int input = inputSlot(node);
        if (input >= 0) {
            inputs.add(input);
            return input;
        }
        int first;
        int second = 0;
        int third = 0;
        if (node instanceof Expr.Binary binary) {
            first = emit(binary.left(), code, inputs);
            second = emit(binary.right(), code, inputs);
        } else if (node instanceof Expr.Choice choice) {
            first = emit(choice.condition(), code, inputs);
            second = emit(choice.whenTrue(), code, inputs);
            third = emit(choice.whenFalse(), code, inputs);
        } else {
            first = emit(((Expr.Unary) node).argument(), code, inputs);
        }
        if (scratch.size() == code.size()) {
            scratch.add(slots++);
        }
        int target = scratch.get(code.size());
        code.add(SlotRanges.encode(node, target, first, second, third));
        return target;
    }

    /** The slot of a variable or of a sum of counts, or else -1. */
    private int inputSlot(Expr node) {
        if (node instanceof Expr.Variable variable) {
            return variable.kind() == Kind.TIME ? timeSlot : variable.index();
        }
        List<Integer> terms = new ArrayList<>();
        if (!isSumOfCounts(node, terms) || terms.size() < LEAST_SUM) {
            return -1;
        }
        terms.sort(null);
        return sumSlots.computeIfAbsent(terms, unused -> {
            terms.forEach(species -> holders.get(species).add(slots));
            return slots++;
        });
    }

    private boolean isSumOfCounts(Expr node, List<Integer> terms) {
        if (node instanceof Expr.Variable variable) {
            terms.add(variable.index());
            return variable.kind() == Kind.STATE && table.isWhole(variable.index());
        }
        return node instanceof Expr.Binary binary
                && binary.operator() == Operator.ADD
                && isSumOfCounts(binary.right(), terms)
                && isSumOfCounts(binary.left(), terms);
    }

    private static int[][] arrays(List<List<Integer>> lists) {
        return lists.stream()
                .map(list -> list.stream().mapToInt(entry -> entry).toArray())
                .toArray(int[][]::new);
    }
}
