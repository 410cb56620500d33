package brink.io.sbml;

import brink.io.foreign.Formulas;
import brink.model.Definition.Intervention;
import brink.model.Definition.Queueing;
import brink.model.Definition.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.Symbol;
import org.sbml.jsbml.Trigger;

/** Turns an SBML event into an intervention. As Level 3 Version 2 lays down, a part with no formula is ignored. */
record EventReader(SbmlQuantities quantities, List<String> notes) {
    Optional<Intervention> read(Event event) {
        String name = event.isSetName() ? event.getName() : event.getId();
        Queueing queueing = queueing(event);
        List<String> targets = event.getListOfEventAssignments().stream()
                .map(EventAssignment::getVariable)
                .toList();
        List<Term> set = new ArrayList<>();
        for (EventAssignment assignment : event.getListOfEventAssignments()) {
            Symbol target = quantities.target(assignment.getVariable());
            if (quantities.isDiluted(target) && targets.contains(((Species) target).getCompartment())) {
                throw SbmlVocabulary.unsupported("Events that set both a concentration and its compartment's size");
            }
            if (quantities.isDiluted(target)
                    && queueing.valuesAtTrigger()
                    && !queueing.delay().isEmpty()) {
                notes.add("The event \"" + name + "\" turns the concentration of " + target.getId() + " into an amount"
                        + " with the volume when it is triggered. SBML takes the volume after the delay.");
            }
            if (assignment.isSetMath()) {
                set.add(quantities.term(target, quantities.read(assignment.getMath())));
            }
        }
        String when = formula(event.getTrigger());
        if (set.isEmpty() || when.isEmpty()) {
            notes.add("The event \"" + name + "\" has no trigger or sets nothing, and was left out.");
            return Optional.empty();
        }
        boolean atStart = event.getLevel() > 2 && !event.getTrigger().getInitialValue();
        return Optional.of(new Intervention(name, "", "", when, atStart, set).withQueueing(queueing));
    }

    /** Level 2 has no priorities, its events persist, and it takes values at the trigger unless it says otherwise. */
    private Queueing queueing(Event event) {
        Trigger trigger = event.getTrigger();
        return new Queueing(
                formula(event.getDelay()),
                event.isSetPriority() ? formula(event.getPriority()) : "",
                trigger == null || !trigger.isSetPersistent() || trigger.getPersistent(),
                !event.isSetUseValuesFromTriggerTime() || event.getUseValuesFromTriggerTime());
    }

    private String formula(@Nullable MathContainer part) {
        return part == null || !part.isSetMath() ? "" : Formulas.print(quantities.read(part.getMath()));
    }
}
