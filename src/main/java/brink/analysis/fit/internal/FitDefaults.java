package brink.analysis.fit.internal;

import brink.analysis.fit.FitQuestion;
import brink.model.Definition.Parameter;
import brink.model.LotkaVolterra;
import brink.model.Model;
import java.util.List;

/** What is read from a model to choose the parts of a question that were left open. */
public final class FitDefaults {
    private FitDefaults() {}

    /** The parameters to free when none are named: all that the model's changes or the observations depend on. */
    public static List<String> usualFree(FitQuestion question) {
        Model model = question.model();
        if (model.definition().lotkaVolterra()) {
            return LotkaVolterra.SHAPE.stream()
                    .filter(name -> !name.equals("K"))
                    .toList();
        }
        ParameterRanges ranges = new ParameterRanges(model, QuestionChecks.formulas(question));
        return model.parameters().stream()
                .map(Parameter::name)
                .filter(ranges::isUsed)
                .toList();
    }
}
