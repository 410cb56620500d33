package brink.io.sbml;

import brink.base.InputException;
import brink.io.foreign.Imported;
import brink.io.foreign.SignedVariables;
import brink.io.foreign.SystemSizeNeededException;
import brink.io.sbml.XmlScreening.Screened;
import brink.io.text.InputFiles;
import brink.io.text.Text;
import brink.io.toml.TomlReader;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.sbml.jsbml.SBMLDocument;
import org.sbml.jsbml.SBMLReader;

/** Reads SBML Levels 2 and 3. Whatever Brink cannot represent is refused by name. */
public final class SbmlReader {
    private static final int MAX_MEGABYTES = 16;

    private SbmlReader() {}

    /**
     * Reads a model. One that Brink exported comes back whole, unless another program has since changed its meaning.
     *
     * @param systemSize how many individuals make one unit of amount
     * @throws SystemSizeNeededException if that is not given and the model is not in counts
     */
    public static Imported read(String xml, OptionalDouble systemSize) {
        InputFiles.requireWithin(xml.length(), MAX_MEGABYTES, "The SBML file");
        String workspace = xml.contains(SbmlVocabulary.BRINK) ? XmlScreening.workspace(xml) : "";
        if (!workspace.isBlank()) {
            Imported own = exported(xml, annotated(workspace));
            List<String> notes = new ArrayList<>(own.notes());
            systemSize.ifPresent(unused -> notes.add("The system size given was not used: this model is in counts."));
            return new Imported(own.document(), notes);
        }
        Screened file = XmlScreening.of(xml);
        List<String> notes = new ArrayList<>(file.notes());
        org.sbml.jsbml.Model sbml = parse(file);
        Model model = Model.of(SbmlTranslation.of(sbml, file, systemSize, ReadableNames.of(sbml, notes), notes));
        // Last, so that nobody is asked for a size and then told that the model cannot be read.
        if (systemSize.isEmpty()) {
            SbmlUnits.requireCounts(sbml, notes);
        }
        return finished(model, notes);
    }

    private static Imported exported(String xml, Document original) {
        // First by the text, since many patches make a file that is over the limits of one from elsewhere.
        if (Text.withLineFeeds(xml).strip().equals(SbmlWriter.write(original).strip())) {
            return new Imported(original, List.of());
        }
        Screened file = XmlScreening.of(xml);
        List<Screened> unedited = Stream.of(SbmlWriter.Style.values())
                .map(style -> XmlScreening.of(SbmlWriter.write(original, style)))
                .toList();
        if (unedited.stream()
                .anyMatch(each -> file.xml().equals(each.xml()) && file.about().equals(each.about()))) {
            return new Imported(original, file.notes());
        }
        List<String> notes = new ArrayList<>(file.notes());
        Map<String, String> names = new SbmlIds(SbmlWriter.general(original.model())).namesById();
        Definition found = asCounts(file, names, notes);
        List<Object> meaning = SbmlFingerprint.of(found);
        if (unedited.stream()
                .anyMatch(each -> meaning.equals(SbmlFingerprint.of(asCounts(each, names, new ArrayList<>()))))) {
            return new Imported(original, file.notes());
        }
        return finished(EditedExport.merge(found, original.model(), notes), notes);
    }

    private static Imported finished(Model translated, List<String> notes) {
        Model model = SignedLaws.split(PlainInterventions.of(translated, notes), notes);
        notes.addAll(new CountGuards(model).importNotes());
        SignedVariables.note(model).ifPresent(notes::add);
        return new Imported(Document.of(model), notes);
    }

    private static Document annotated(String workspace) {
        try {
            return TomlReader.read(workspace);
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
}
