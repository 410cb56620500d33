package brink.analysis.extinction;

import brink.analysis.phase.Threshold;
import brink.io.toml.TomlReader;
import brink.model.Model;

/** Models whose losses are rare, for the tests of splitting. */
final class SplittingModels {
    static final String LOGISTIC = """
            format = 2
            parameters = { K = 50 }
            species = { N = "K" }
            events = [{ change = { N = 1 }, rate = "2*N" }, { change = { N = -1 }, rate = "N + N^2/K" }]
            """;

    static final String CATASTROPHES = LOGISTIC + """
            interventions = [{ name = "drought", rate = "0.2", set = { N = "binomial(N, 0.6)" } }]
            """;

    static final String COMPETITORS = """
            format = 2
            parameters = { K = 100 }
            species = { A = "0.7*K", B = "0.7*K" }
            events = [
                { change = { A = 1 }, rate = "2*A" }, { change = { A = -1 }, rate = "A*(1 + (A + 0.42*B)/K)" },
                { change = { B = 1 }, rate = "2*B" }, { change = { B = -1 }, rate = "B*(1 + (B + 0.4*A)/K)" },
            ]
            """;

    static final String PREDATOR = """
            format = 2
            species = { A = 55, B = 55 }
            events = [
                { change = { A = 1 }, rate = "2*A" }, { change = { A = -1 }, rate = "A*(0.6 + (0.4*A + B)/55)" },
                { change = { B = 1 }, rate = "B*(0.2 + A/55)" }, { change = { B = -1 }, rate = "B*(1 + 0.2*B/55)" },
            ]
            """;

    static final String STAGES = """
            format = 2
            species = { J = 40, A = 40 }
            loss = { when = "J + A <= 5" }
            events = [
                { change = { J = 1 }, rate = "4*A" }, { change = { J = -1, A = 1 }, rate = "J" },
                { change = { J = -1 }, rate = "J" }, { change = { A = -1 }, rate = "A + A^2/35" },
            ]
            """;

    /** It starts below its Allee threshold. */
    static final String ALLEE = """
            format = 2
            parameters = { K = 35 }
            species = { N = 2 }
            events = [{ change = { N = 1 }, rate = "2.4*N^2/K" }, { change = { N = -1 }, rate = "0.44*N + N^3/K^2" }]
            """;

    private SplittingModels() {}

    static Question question(String toml) {
        return Question.of(TomlReader.read(toml).model(), Threshold.ZERO);
    }

    static Question question(String toml, double size) {
        Model model = TomlReader.read(toml).model().with("K", size);
        return Question.of(model, Threshold.ZERO);
    }

    /** Work of about so many seconds. */
    static Effort effort(double seconds) {
        return Effort.FULL.withEvents(seconds / 4.5e-8);
    }
}
