package brink.contract;

import brink.Models;
import brink.model.Model;
import brink.model.ModelFeature;

/** One small model of two competitors, and for each feature the same model with that and as little else as it allows. */
final class FeatureSamples {
    private static final String PLAIN = """
            [parameters]
            K = 6
            d = 0.5
            [species]
            X = 5
            Y = 5
            [[events]]
            change = { X = 1 }
            rate = "1.5*X"
            [[events]]
            change = { X = -1 }
            rate = "X*(d + (X + 0.3*Y)/K)"
            [[events]]
            change = { Y = 1 }
            rate = "1.5*Y"
            [[events]]
            change = { Y = -1 }
            rate = "Y*(d + (Y + 0.3*X)/K)"
            """;

    private FeatureSamples() {}

    static Model plain() {
        return Models.of(PLAIN);
    }

    /** The switch has no default, so a new feature does not compile until it has a sample. */
    static Model with(ModelFeature feature) {
        return Models.of(PLAIN
                + switch (feature) {
                    case STAGE_MATRIX ->
                        "[[matrix.years]]\nsurvival = [[0.8, 0], [0.1, 0.9]]\nbirths = [[0, 0.1], [0, 0]]";
                    case DRIVERS ->
                        "[[events]]\nchange = { X = -1 }\nrate = '0.1*X*exp(rain)'\n[environment]\nrain = { sd = 0.3, memory = 2 }";
                    case TIME_DEPENDENCE -> "[[events]]\nchange = { X = -1 }\nrate = '0.1*X*(1 + sin(t))'";
                    case INTERVENTIONS -> "[[interventions]]\nat = 1\nset = { X = 'X + 1' }";
                    case RANDOM_INTERVENTIONS -> "[[interventions]]\nrate = 0.1\nset = { X = 'floor(X/2)' }";
                    case RANDOM_DRAWS -> "[[interventions]]\nrate = 0.1\nset = { X = 'binomial(X, 0.5)' }";
                    case QUEUED_INTERVENTIONS -> "[[interventions]]\nrate = 0.1\ndelay = 1\nset = { X = 'floor(X/2)' }";
                    case CHANGING_PARAMETERS -> "[[interventions]]\nrate = 0.1\nset = { d = 0.7 }";
                    case NOISE -> "[[noise]]\neffect = { X = '0.1*X' }";
                    case DRIFT_TERMS -> "[drift]\nX = '-0.1*X'";
                });
    }
}
