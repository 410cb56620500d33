package brink.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.Models;
import brink.base.InputException;
import brink.io.census.CensusReader;
import brink.io.ode.OdeReader;
import brink.io.toml.SourceException;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Document;
import brink.model.Model;
import brink.model.census.CensusCounts;
import brink.model.expr.Expr;
import brink.model.expr.ExpressionException;
import brink.model.expr.Printer;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

/** Whatever the text, a reader gives a result or an error that says where. */
class AnyTextTest {
    private static final Model MODEL = Models.preset("cannibalism");
    private static final String LAKE = Samples.text("lake.ode");
    private static final List<String> FRAGMENTS = List.of(
            "J",
            "A",
            "t",
            "1",
            "0.5",
            "1e999",
            "-",
            "+",
            "*",
            "/",
            "^",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "<",
            "==",
            "=",
            ",",
            ";",
            ".",
            " ",
            "\n",
            "\r",
            "\t",
            "\"",
            "'",
            "#",
            "\\",
            "%",
            "@",
            "if(",
            "min(",
            "exp(",
            "α",
            "−",
            "🐇",
            "\0",
            "[1..2]",
            "nan",
            "true",
            "2020-01-31",
            "w1",
            "s ");

    @Property(tries = 1000, seed = "6")
    void expressions(@ForAll long seed, @ForAll String noise) {
        Random random = new Random(seed);
        String joined = random.ints(random.nextInt(8), 0, FRAGMENTS.size())
                .mapToObj(FRAGMENTS::get)
                .collect(Collectors.joining());
        String damaged = Samples.damaged("if(J > 2, -alpha*A^2/(1 + V), min(t, 3))", random, FRAGMENTS);
        for (String text : List.of(noise, joined, damaged)) {
            Expr parsed;
            try {
                parsed = MODEL.parse(text);
            } catch (ExpressionException e) {
                assertThat(e.offset()).isBetween(0, text.length());
                continue;
            }
            Expr again = MODEL.parse(Printer.SOURCE.print(parsed));
            assertThat(value(again)).as(text).isEqualTo(value(parsed));
        }
    }

    @Property(tries = 200, seed = "6")
    @Tag("exhaustive")
    void modelFiles(@ForAll long seed, @ForAll String noise, @ForAll boolean family) {
        String sample = family ? Samples.LOTKA_VOLTERRA : Samples.EVERY_KEY;
        for (String text : List.of(noise, Samples.damaged(sample, new Random(seed), FRAGMENTS))) {
            assertSavedOrLocated(text, () -> TomlReader.read(text));
        }
    }

    @Property(tries = 400, seed = "6")
    void xppautFiles(@ForAll long seed, @ForAll String noise) {
        for (String text : List.of(noise, Samples.damaged(LAKE, new Random(seed), FRAGMENTS))) {
            assertSavedOrLocated(text, () -> OdeReader.read(text, "").document());
        }
    }

    @Property(tries = 500, seed = "6")
    @Tag("exhaustive")
    void censusTables(@ForAll long seed, @ForAll String noise) {
        String sample = "Survey\ndate;J;A\n31.01.2020;1,5;1.700\n2020-03-01 12:00;NA;3\n\n1 May 2021;\"4\";5\n";
        for (String text : List.of(noise, Samples.damaged(sample, new Random(seed), FRAGMENTS))) {
            CensusCounts census;
            try {
                census = CensusReader.counts(text, MODEL);
            } catch (InputException e) {
                assertThat(e.getMessage()).endsWith(".");
                continue;
            }
            assertThat(CensusReader.counts(census.csv(), MODEL).csv()).as(text).isEqualTo(census.csv());
        }
    }

    @Test
    void depthIsLimitedEverywhere() {
        for (String opening : List.of("(", "-", "exp(", "2^", "1+")) {
            String formula = opening.repeat(4000) + "1";
            assertThatThrownBy(() -> MODEL.parse(formula)).isInstanceOf(ExpressionException.class);
            assertThatThrownBy(() -> OdeReader.read("x'=" + formula, "")).isInstanceOf(SourceException.class);
        }
        for (String value : List.of("[".repeat(100_000), "{a=".repeat(100_000), "1\n" + "a.".repeat(100_000) + "a=1")) {
            assertThatThrownBy(() -> TomlReader.read("format = 1\nx = " + value))
                    .isInstanceOf(SourceException.class);
        }
    }

    private static Double value(Expr expression) {
        return expression.evaluate(MODEL.start(), MODEL.values(), 1) + 0.0;
    }

    private static void assertSavedOrLocated(String text, Supplier<Document> read) {
        Document document;
        try {
            document = read.get();
        } catch (SourceException e) {
            assertThat(e.line()).isBetween(1, (int) text.lines().count() + 1);
            assertThat(e.column()).isPositive();
            return;
        }
        Document changed = document.withSettings(document.settings().with("added.key", "1"));
        Document saved = TomlReader.read(TomlWriter.write(changed));
        assertThat(saved.model().definition()).isEqualTo(changed.model().definition());
        assertThat(saved.settings()).isEqualTo(changed.settings());
    }
}
