package brink.view.editor;

import brink.base.Symbols;
import brink.model.Definition.Intervention;
import brink.model.Definition.Queueing;
import brink.view.editor.EquationText.Block;
import brink.view.editor.EquationText.Line;
import java.util.ArrayList;
import java.util.List;

/** A model's interventions, for reading. The simple ones share a block, and each of the others has its own. */
record InterventionText(FormulaText formulas) {
    List<Block> blocks() {
        List<Line> simple = new ArrayList<>();
        List<Block> blocks = new ArrayList<>();
        List<Intervention> all = formulas.model().definition().interventions();
        for (int i = 0; i < all.size(); i++) {
            Intervention step = all.get(i);
            if (step.rate().isBlank()
                    && step.draw().isEmpty()
                    && !step.local()
                    && step.queueing().equals(Queueing.NONE)) {
                step.set()
                        .forEach(term -> simple.add(
                                formulas.line(moment(step) + ": " + Symbols.pretty(term.name()), "→", term.formula())));
            } else {
                List<Line> lines =
                        new ArrayList<>(step.draw().stream().map(formulas::draw).toList());
                step.set().forEach(term -> lines.add(formulas.line(term, "→")));
                String title = step.name().isBlank() ? "Intervention " + (i + 1) : "Intervention: " + step.name();
                blocks.add(new Block(title, moment(step) + details(step), lines));
            }
        }
        if (!simple.isEmpty()) {
            blocks.add(0, new Block("Interventions", "", simple));
        }
        return blocks;
    }

    private String moment(Intervention step) {
        if (!step.rate().isBlank()) {
            return "At random times, at the rate " + formulas.pretty(step.rate());
        }
        return step.at().isBlank()
                ? "When " + formulas.pretty(step.when())
                : "At time " + formulas.pretty(step.at())
                        + (step.every().isBlank() ? "" : ", then every " + formulas.pretty(step.every()));
    }

    private String details(Intervention step) {
        Queueing queueing = step.queueing();
        List<String> clauses = new ArrayList<>();
        if (formulas.model().patches().isPresent()) {
            clauses.add(step.local() ? "in each patch on its own" : "in all patches at once");
        }
        if (!queueing.delay().isBlank()) {
            clauses.add("after a delay of " + formulas.pretty(queueing.delay()));
        }
        if (!queueing.priority().isBlank()) {
            clauses.add("with priority " + formulas.pretty(queueing.priority()));
        }
        if (queueing.valuesAtTrigger()) {
            clauses.add("using the values from when it was set off");
        }
        if (!queueing.persistent() && !step.when().isBlank()) {
            clauses.add("unless the condition has ended");
        }
        return clauses.isEmpty() ? "" : ", " + String.join(", ", clauses);
    }
}
