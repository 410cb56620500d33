package brink.io.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Monitor;
import brink.analysis.simulation.MeanField;
import brink.base.Progress;
import brink.io.Samples;
import brink.io.toml.SourceException;
import brink.model.Definition.Intervention;
import brink.model.Definition.Term;
import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OdeReaderTest {
    private static Model read(String text) {
        return OdeReader.read(text, "test").document().model();
    }

    @Test
    void parametersStartsFunctionsAndNoise() {
        Model lake = read(Samples.text("lake.ode"));
        double eaten = 0.02 * 60 * 8 / 1.6;
        assertThat(lake.speciesNames()).containsExactly("N", "p");
        assertThat(lake.start()).containsExactly(60, 8);
        assertThat(lake.drift().at(lake.start()))
                .containsExactly(new double[] {36 - eaten, 0.4 * eaten - 1.6}, within(1e-13));
        assertThat(lake.diffusion().at(lake.start())).containsExactly(new double[] {36, 4.8, 4.8, 4.64}, within(1e-13));
        assertThat(lake.evaluate(lake.parse("half"))).isEqualTo(100);
        assertThat(lake.definition().header().about()).isEqualTo("Prey and predators in a lake, with weather.");
        assertThat(lake.definition().interventions())
                .containsExactly(new Intervention(
                        "", "", "", "N - 5 <= 0", false, List.of(new Term("N", "50"), new Term("p", "50/10"))));
    }

    @Test
    void arraysAreWrittenOut() {
        Model chain = read("x0'=0\nx[1..2]'=x[j-1]+[j*2]\n%[1..2]\ny[j]'=x[j]\ninit x[j]=[j]\n%\n");
        assertThat(chain.speciesNames()).containsExactly("x0", "x1", "x2", "y1", "y2");
        assertThat(chain.drift().at(chain.start())).containsExactly(0, 2, 5, 1, 2);
    }

    /** The values are those that XPPAUT 6.11 prints. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2^3^2;64",
                "-2^2;-4",
                "3>1+2;3",
                "2*3>4;0",
                "1|0&0;1",
                "1+1&0;1",
                "mod(-1,3);2",
                "mod(1,-3);1",
                "log(10);2.3025851",
                "flr(log10(1000));3",
                "mod(-1,-3);-4",
                "heav(0);1",
                "not(0)+1;2"
            })
    void formulasMeanWhatTheyDoInXppaut(String formula, double value) {
        Model model = read("x'=" + formula);
        assertThat(model.drift().at(model.start())[0]).isCloseTo(value, within(1e-7));
    }

    /** Each count of hits is the one that XPPAUT 6.11 gives. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 sin(2*pi*t) {hits=hits+1}|1",
                "-1 -sin(2*pi*t) {hits=hits+1}|1",
                "1 x {hits=hits+1}|0",
                "-1 -x {hits=hits+1}|0",
                "1 x-0.4 {hits=hits+1;x=0}|3",
                "1 heav(t-0.5) {hits=hits+1}|0",
                "-1 heav(0.5-t) {hits=hits+1}|1",
                "1 t-0.5 {x=7;hits=x}|7",
                "1 t-0.5 {a=7;hits=a}|2"
            })
    void aFlagNeedsACrossing(String flag, double hits) {
        Model model = read("hits'=0\nx'=1\npar a=2\nglobal " + flag);
        assertThat(new MeanField(model, 1.5, 1.5).run(Monitor.of(Progress.NONE)).counts()[0])
                .endsWith(hits);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "par a=1/3|Line 2: Brink works out 1/3 for a, but XPPAUT itself reads it as 1.",
                "number a=pi|reads it as 0.",
                "init x=2.5*4|for the start of x, but XPPAUT itself reads it as 2.5.",
                "x(0)=2^3|reads it as 2.",
                "@ t0=1/2|for t0",
                "a=b+1;b=x|defined further down",
                "!a=2*x|only when a parameter changes",
                "wiener w;y'=y*w|Stratonovich",
                "global 1 heav(t-1)-1 {x=1}|stops at exactly zero",
                "v'=v-v^3/3-w;w'=v+0.7-w;init v=-1,w=-0.5|v, w can be negative, so they are no populations",
                "y'=x-1;init x=2,y=1|y can be negative",
                "wiener w;y'=1-y+w|y can be negative"
            })
    void aDifferenceFromXppautIsNamed(String lines, String note) {
        assertThat(OdeReader.read("x'=-x\n" + lines.replace(';', '\n'), "test").notes())
                .anyMatch(each -> each.contains(note));
    }

    @Test
    void anOrdinaryPopulationModelNeedsNoSuchNote() {
        String text = "par r=1e-1,k=+100.\n!h=k/2\nwiener w\nn'=r*n*(1-n/k)-n*p+n*w\np'=n*p-p\ninit n=50\n@ meth=euler";
        assertThat(OdeReader.read(text, "test").notes())
                .singleElement()
                .asString()
                .contains("options");
    }

    @Test
    void anglesLieInTheRightQuadrant() {
        Model model = read("x'=atan2(y,x)\ny'=sign(x)");
        for (double x = -1; x <= 1; x++) {
            for (double y = -1; y <= 1; y++) {
                assertThat(model.drift().at(new double[] {x, y}))
                        .containsExactly(new double[] {Math.atan2(y, x), Math.signum(x)}, within(1e-15));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "y'=delay(x,1);Delays",
                "y'=ran(1);Random numbers",
                "y'=w*w;not linear",
                "y'=heav(w);not linear",
                "y(t+1)=y;Difference equations",
                "@ meth=discrete;Difference equations",
                "table f f.tab;Lookup tables",
                "markov z 2;Markov variables",
                "0=x-1;Algebraic equations",
                "y(t)=int{exp(-t)#x};Integral equations",
                "y'=1+ raet;\"column 7: \"\"raet\"\" is not defined. Did you mean\"",
                "X'=1;already defined on line 1",
                "par a=0,5;Decimals take a point",
                "init z=1;no equation",
                "a=a+1;depends on itself",
                "y[1..999999]'=1;limit"
            })
    void whatCannotBeReadIsNamedAtItsLine(String line, String message) {
        assertThatThrownBy(() -> read("x'=-rate*x\npar rate=1\nwiener w\n" + line))
                .isInstanceOfSatisfying(
                        SourceException.class, e -> assertThat(e.line()).isEqualTo(4))
                .hasMessageContaining(message);
    }

    @Test
    void nestedFunctionsCannotExplode() {
        StringBuilder text = new StringBuilder("x'=f10(x)\nf0(x)=x\n");
        for (int i = 1; i <= 10; i++) {
            text.append("f" + i + "(x)=" + ("f" + (i - 1) + "(x)+").repeat(20) + "1\n");
        }
        assertThatThrownBy(() -> read(text.toString()))
                .isInstanceOf(SourceException.class)
                .hasMessageContaining("too large");
    }
}
