package brink.view.editor;

import brink.base.Numbers;
import brink.model.Definition;
import brink.model.Definition.Driver;
import brink.model.Definition.Intervention;
import brink.model.Definition.Queueing;
import brink.model.Definition.Scenario;
import brink.model.Definition.Term;
import brink.model.Place.Section;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a definition as the rows of the editor's tables. {@link DraftDefinition} reads them back. */
final class DefinitionRows {
    private DefinitionRows() {}

    /** The rows, leaving out so many of the first parameters. */
    static List<Row> of(Definition model, int fixedParameters) {
        List<Row> rows = new ArrayList<>();
        Definition.Header header = model.header();
        rows.add(Row.of(Section.HEADER, header.name(), header.about(), header.timeUnit(), header.systemSize()));
        model.species().forEach(s -> rows.add(Row.of(Section.SPECIES, s.name(), s.label(), s.start())));
        model.events().forEach(e -> rows.add(Row.of(Section.EVENTS, e.name(), ChangeText.write(e.change()), e.rate())));
        model.parameters().stream()
                .skip(fixedParameters)
                .forEach(p -> rows.add(Row.of(
                        Section.PARAMETERS, p.name(), text(p.value()), text(p.min()), text(p.max()), p.about())));
        model.derived().forEach(term -> rows.add(Row.of(Section.DERIVED, term.name(), term.formula())));
        model.drift().forEach(term -> rows.add(Row.of(Section.DRIFT, term.name(), term.formula())));
        model.noise().forEach(n -> rows.add(Row.of(Section.NOISE, n.name(), TermsText.write(n.effect(), ": "))));
        model.interventions().forEach(step -> rows.add(row(step)));
        rows.add(Row.of(Section.LOSS, model.loss().when(), text(model.loss().horizon())));
        model.environment().forEach(driver -> rows.add(row(driver)));
        model.scenarios().forEach(scenario -> rows.add(row(scenario)));
        return rows;
    }

    private static Row row(Intervention step) {
        Queueing queueing = step.queueing();
        Column timing = !step.when().isBlank() ? Column.WHEN : !step.rate().isBlank() ? Column.RANDOM_RATE : Column.AT;
        return Row.of(Section.INTERVENTIONS, step.name(), step.at(), step.every(), step.when())
                .with(Column.TIMING, timing.field())
                .with(Column.RANDOM_RATE, step.rate())
                .with(Column.SET, assignments(step.set()))
                .with(Column.DRAW, assignments(step.draw()))
                .with(Column.DELAY, queueing.delay())
                .with(Column.PRIORITY, queueing.priority())
                .withFlag(Column.AT_START, step.atStart())
                .withFlag(Column.PERSISTENT, queueing.persistent())
                .withFlag(Column.VALUES_AT_TRIGGER, queueing.valuesAtTrigger())
                .withFlag(Column.LOCAL_INTERVENTION, step.local());
    }

    private static Row row(Driver driver) {
        List<Term> correlations = new ArrayList<>();
        driver.correlation().forEach((other, value) -> correlations.add(new Term(other, text(value))));
        String correlation = TermsText.write(correlations, ": ");
        return Row.of(Section.ENVIRONMENT, driver.name(), driver.mean(), driver.sd(), driver.memory(), correlation)
                .withFlag(Column.LOCAL_DRIVER, driver.local());
    }

    private static Row row(Scenario scenario) {
        return Row.of(
                Section.SCENARIOS,
                scenario.name(),
                assignments(scenario.set()),
                assignments(scenario.start()),
                NameListText.write(scenario.without()));
    }

    private static String assignments(List<Term> terms) {
        return TermsText.write(terms, " = ");
    }

    private static String text(@Nullable Double number) {
        return number == null ? "" : Numbers.exact(number);
    }
}
