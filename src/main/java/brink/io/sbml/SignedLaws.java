package brink.io.sbml;

import brink.io.foreign.Formulas;
import brink.model.Definition.Event;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Splits each reaction whose law turns negative into two events, which together have the same mean effect. */
final class SignedLaws {
    /** A split opens new states, at which other laws may turn negative. */
    private static final int MAX_ROUNDS = 4;

    private SignedLaws() {}

    static Model split(Model imported, List<String> notes) {
        Model model = imported;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Set<Integer> signed = NegativeRateSearch.among(suspects(model), model);
            if (signed.isEmpty()) {
                break;
            }
            List<Event> events = new ArrayList<>();
            for (int e = 0; e < model.eventCount(); e++) {
                Event event = model.definition().events().get(e);
                events.addAll(signed.contains(e) ? split(model, e, notes) : List.of(event));
            }
            model = Model.of(model.definition().withEvents(events));
        }
        return model;
    }

    private static Set<Integer> suspects(Model model) {
        return IntStream.range(0, model.eventCount())
                .filter(e -> mayBeNegative(model.equations().rates().get(e), model))
                .boxed()
                .collect(Collectors.toSet());
    }

    private static List<Event> split(Model model, int index, List<String> notes) {
        Event event = model.definition().events().get(index);
        Expr law = model.equations().rates().get(index);
        RateDifference terms = RateDifference.byTerms(law);
        String subject = "The law of the reaction \"" + event.name() + "\" can be negative, so it became two events, ";
        if (Formulas.fits(terms.forward())
                && Formulas.fits(terms.backward())
                && terms.undoes(event.change())
                && !mayBeNegative(terms.forward(), model)
                && !mayBeNegative(terms.backward(), model)) {
            notes.add(subject + "one for each side of its minus sign. The file does not say how much each side"
                    + " fluctuates, so check their rates.");
            return terms.events(event.name(), event.change());
        }
        notes.add(subject + "one for where it is positive and the reverse for where it is negative. That gives the"
                + " least noise that the law allows.");
        return RateDifference.bySign(law).events(event.name(), event.change());
    }

    private static boolean mayBeNegative(Expr rate, Model model) {
        return Interval.of(rate, variable -> CountGuards.range(variable, model)).low() < 0;
    }
}
