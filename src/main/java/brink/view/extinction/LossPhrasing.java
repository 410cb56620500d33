package brink.view.extinction;

import brink.base.Numbers;
import brink.base.internal.Prose;
import brink.figure.Figure;
import brink.model.Document;
import brink.model.Model;
import brink.view.census.CensusTables;
import brink.view.internal.LossQuestion;

/**
 * How a loss and its times are put into words.
 *
 * @param loss a clause such as "N falls to 20 or fewer"
 * @param unit of time, in the plural, or empty
 * @param startYear the calendar year at time 0, or NaN if there is no census to give it
 * @param yearsInUnit the calendar years in a unit of the model's time
 */
public record LossPhrasing(String loss, String unit, double startYear, double yearsInUnit) {
    private static final int LONGEST_TITLE = 48;

    public static LossPhrasing of(Document document) {
        LossQuestion question = LossQuestion.of(document);
        double start = CensusTables.startYear(document).orElse(Double.NaN);
        return new LossPhrasing(
                question.words(),
                question.timeUnit(),
                start,
                CensusTables.yearAt(document, 1).orElse(Double.NaN) - start);
    }

    /** For a model alone, with its own loss. */
    static LossPhrasing of(Model model) {
        return new LossPhrasing(
                model.loss().words(), model.definition().header().timeUnit(), Double.NaN, Double.NaN);
    }

    public boolean hasCalendar() {
        return Double.isFinite(startYear);
    }

    public double year(double time) {
        return startYear + yearsInUnit * time;
    }

    /** Such as "by time 10", "within 100 years" or "within 100 years (by 2125)". */
    String by(double time) {
        String span = Numbers.significant(time, 6);
        return (unit.isEmpty() ? "by time " + span : "within " + Prose.duration(span, unit))
                + (hasCalendar() && year(time) < 1e5 ? " (by " + (long) Math.floor(year(time) + 1e-9) + ")" : "");
    }

    /** A figure whose title begins as given and states the loss; a long one goes in a note, under the plain title. */
    Figure state(Figure figure, String opening) {
        return loss.length() <= LONGEST_TITLE ? figure.withTitle(opening + " " + loss) : note(figure);
    }

    Figure note(Figure figure) {
        return figure.isMessage() ? figure : figure.withNote(definition());
    }

    String definition() {
        return "A loss is when " + loss + ".";
    }
}
