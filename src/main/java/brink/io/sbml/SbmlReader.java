package brink.io.sbml;

import brink.base.InputException;
import brink.io.foreign.Imported;
import brink.io.foreign.SignedVariables;
import brink.io.foreign.SystemSizeNeededException;
import brink.io.sbml.XmlScreening.Screened;
import brink.io.text.InputFiles;
import brink.io.toml.TomlReader;
import brink.model.Definition;
import brink.model.Definition.Intervention;
import brink.model.Definition.Parameter;
import brink.model.Document;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Operator;
import brink.model.expr.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.sbml.jsbml.SBMLDocument;
import org.sbml.jsbml.SBMLReader;

/** Reads SBML Levels 2 and 3. Whatever Brink cannot represent is refused by name. */
public final class SbmlReader {
    private static final int MAX_MEGABYTES = 16;

    private static final Set<Operator> REACHES = Set.of(Operator.GREATER, Operator.GREATER_OR_EQUAL, Operator.EQUAL);
    private static final Set<Operator> IS_REACHED = Set.of(Operator.LESS, Operator.LESS_OR_EQUAL, Operator.EQUAL);

    private SbmlReader() {}

    /**
     * Reads a model. One that Brink exported comes back whole, unless another program has since changed its meaning.
     *
     * @param systemSize how many individuals make one unit of amount
     * @throws SystemSizeNeededException if that is not given and the model is not in counts
     */
    public static Imported read(String xml, OptionalDouble systemSize) {
        InputFiles.requireWithin(xml.length(), MAX_MEGABYTES, "The SBML file");
        Screened file = XmlScreening.of(xml);
        List<String> notes = new ArrayList<>(file.notes());
        if (file.workspace().isBlank()) {
            org.sbml.jsbml.Model sbml = parse(file);
            Model model = Model.of(SbmlTranslation.of(sbml, file, systemSize, ReadableNames.of(sbml, notes), notes));
            // Last, so that nobody is asked for a size and then told that the model cannot be read.
            if (systemSize.isEmpty()) {
                SbmlUnits.requireCounts(sbml, notes);
            }
            return finished(model, notes);
        }
        systemSize.ifPresent(unused -> notes.add("The system size given was not used: this model is in counts."));
        Document original = annotated(file);
        List<Screened> unedited = Stream.of(SbmlWriter.Style.values())
                .map(style -> XmlScreening.of(SbmlWriter.write(original, style)))
                .toList();
        if (unedited.stream()
                .anyMatch(each -> file.xml().equals(each.xml()) && file.about().equals(each.about()))) {
            return new Imported(original, notes);
        }
        Map<String, String> names = new SbmlIds(original.model()).names();
        Definition found = asCounts(file, names, notes);
        if (unedited.stream()
                .anyMatch(each ->
                        SbmlFingerprint.same(Model.of(found), Model.of(asCounts(each, names, new ArrayList<>()))))) {
            return new Imported(original, file.notes());
        }
        notes.add("The SBML has been edited since Brink wrote it, so the model was read from the SBML itself. Its"
                + " noise and slider ranges are kept; comments, view settings and any census are not.");
        return finished(Model.of(withExtras(found, original.model())), notes);
    }

    private static Imported finished(Model translated, List<String> notes) {
        Model model = SignedLaws.split(withSetTimes(translated), notes);
        notes.addAll(new CountGuards(model).importNotes());
        SignedVariables.note(model).ifPresent(notes::add);
        return new Imported(Document.of(model), notes);
    }

    private static Document annotated(Screened file) {
        try {
            return TomlReader.read(file.workspace());
        } catch (InputException e) {
            throw new InputException("In Brink's annotation: " + e.getMessage(), e);
        }
    }

    private static Definition asCounts(Screened file, Map<String, String> names, List<String> notes) {
        return SbmlTranslation.of(parse(file), file, OptionalDouble.empty(), names, notes);
    }

    /** JSBML's parsers are shared and keep state. */
    private static synchronized org.sbml.jsbml.Model parse(Screened file) {
        Logger.getLogger("org.sbml").setLevel(Level.OFF);
        SBMLDocument document;
        try {
            document = SBMLReader.read(file.xml());
        } catch (XMLStreamException | RuntimeException e) {
            throw new InputException("This is not valid SBML: " + e.getMessage(), e);
        }
        if (!document.isSetModel()) {
            throw new InputException("The SBML file holds no model.");
        }
        return document.getModel();
    }

    private static Definition withExtras(Definition found, Model original) {
        List<Parameter> parameters = found.parameters().stream()
                .map(parameter -> original.parameters().stream()
                        .filter(old -> old.name().equals(parameter.name()))
                        .map(old -> old.withValue(parameter.value()))
                        .findFirst()
                        .orElse(parameter))
                .toList();
        Definition.Header old = original.definition().header();
        Definition.Header header = new Definition.Header(
                found.header().name(),
                found.header().about(),
                found.header().timeUnit().isEmpty()
                        ? old.timeUnit()
                        : found.header().timeUnit(),
                parameters.stream().anyMatch(each -> each.name().equals(old.systemSize())) ? old.systemSize() : "");
        return found.withHeader(header)
                .withParameters(parameters)
                .withNoise(original.definition().noise());
    }

    /** Rewrites a condition such as "t >= 25" as the time that it names. */
    private static Model withSetTimes(Model model) {
        List<Intervention> interventions = model.definition().interventions().stream()
                .map(intervention -> withSetTime(intervention, model))
                .toList();
        return Model.of(model.definition().withInterventions(interventions));
    }

    private static Intervention withSetTime(Intervention intervention, Model model) {
        if (model.parse(intervention.when()) instanceof Binary test) {
            boolean timeFirst = test.left().equals(Variable.TIME) && REACHES.contains(test.operator());
            boolean timeLast = test.right().equals(Variable.TIME) && IS_REACHED.contains(test.operator());
            Expr time = timeFirst ? test.right() : test.left();
            if ((timeFirst || timeLast)
                    && !time.uses(variable -> variable.kind() != Variable.Kind.PARAMETER)
                    && model.evaluate(time) > 0) {
                return new Intervention(
                        intervention.name(), Printer.SOURCE.print(time), "", "", true, intervention.set());
            }
        }
        return intervention;
    }
}
