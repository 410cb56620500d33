package brink.io.sbml;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.io.toml.SourceException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A first pass over the XML, which hands JSBML only what Brink understands. JSBML itself skips what it does not know
 * and reads a malformed number as a default; here each is an error at its line. No entity is ever resolved.
 */
final class XmlScreening {
    private static final int MAX_DEPTH = 900;
    private static final int MAX_CHILDREN = 2500;
    private static final int MAX_ELEMENTS = 200_000;
    private static final int LONGEST_ABOUT = 4000;
    private static final Pattern PACKAGE = Pattern.compile(".*/level3/version\\d+/(\\w+)/version\\d+");

    /**
     * What the pass found.
     *
     * @param about the model's notes as plain text
     * @param driftReactions reactions that Brink wrote to stand for deterministic terms
     */
    record Screened(String xml, String about, Set<String> driftReactions, List<String> notes) {}

    private final XMLStreamReader in;
    private final XmlBuilder out = new XmlBuilder();
    private final Set<String> driftReactions = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private String core = "";
    private String about = "";
    private int elements;

    private XmlScreening(XMLStreamReader in) {
        this.in = in;
    }

    static Screened of(String text) {
        try {
            return new XmlScreening(open(text)).document();
        } catch (XMLStreamException e) {
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw at(e.getLocation(), "The XML is not well formed. " + reason, e);
        }
    }

    /** The model file in Brink's annotation, or empty. It reads no further, and leaves mistakes to {@link #of}. */
    static String workspace(String text) {
        try {
            XMLStreamReader in = open(text);
            while (in.hasNext()) {
                if (in.next() == XMLStreamConstants.START_ELEMENT
                        && SbmlVocabulary.BRINK.equals(in.getNamespaceURI())
                        && in.getLocalName().equals("workspace")) {
                    return in.getElementText();
                }
            }
            return "";
        } catch (XMLStreamException e) {
            return "";
        }
    }

    private static XMLStreamReader open(String text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty("jdk.xml.maxElementDepth", 2 * MAX_DEPTH);
        if (text.contains("<!DOCTYPE")) {
            throw new InputException("The file has a DOCTYPE, which SBML never needs and Brink does not read.");
        }
        return factory.createXMLStreamReader(new StringReader(text.stripLeading()));
    }

    private Screened document() throws XMLStreamException {
        try {
            in.nextTag();
            core = Objects.requireNonNullElse(in.getNamespaceURI(), "");
            if (!in.getLocalName().equals("sbml")) {
                throw new InputException("This XML is not SBML: it starts with <" + in.getLocalName() + ">.");
            }
            if (!core.matches("http://www.sbml.org/sbml/level(2(/version[2-5])?|3/version[12]/core)")) {
                throw new InputException("Brink reads SBML Levels 2 and 3, and this file is "
                        + (core.contains("level1") ? "Level 1." : "in the namespace \"" + core + "\"."));
            }
            element("", "", 0);
            while (in.hasNext()) {
                in.next();
            }
        } catch (InputException e) {
            throw at(in.getLocation(), e.getMessage(), e);
        }
        return new Screened(out.toString(), about, driftReactions, notes);
    }

    private void element(String parent, String parentId, int depth) throws XMLStreamException {
        String name = in.getLocalName();
        String namespace = Objects.requireNonNullElse(in.getNamespaceURI(), "");
        boolean math = namespace.equals(SbmlVocabulary.MATHML);
        if (++elements > MAX_ELEMENTS || depth > MAX_DEPTH) {
            throw new InputException("The limits are " + MAX_ELEMENTS + " elements, nested " + MAX_DEPTH + " deep.");
        }
        if (SbmlVocabulary.DESCRIPTIVE.contains(name)) {
            String text = skip(parentId);
            if (name.equals("notes") && parent.equals("model")) {
                about = text.length() > LONGEST_ABOUT
                        ? text.substring(0, LONGEST_ABOUT).strip() + "…"
                        : text;
            }
        } else if (!math
                && !namespace.equals(core)
                && PACKAGE.matcher(namespace).matches()) {
            notes.add("The optional package \"" + packageOf(namespace) + "\" was left out.");
            skip("");
        } else if (SbmlVocabulary.UNSUPPORTED.containsKey(name)) {
            throw SbmlVocabulary.unsupported(SbmlVocabulary.UNSUPPORTED.get(name) + " (<" + name + ">)");
        } else if (math ? !SbmlVocabulary.MATH.contains(name) : !SbmlVocabulary.ELEMENTS.contains(name)) {
            throw new InputException("The element <" + name + "> is not supported."
                    + (SbmlVocabulary.MATH.contains(name) ? " It lacks the MathML namespace." : "")
                    + Suggestions.hint(name, math ? SbmlVocabulary.MATH : SbmlVocabulary.ELEMENTS));
        } else if (name.equals("cn")) {
            number();
        } else if (name.equals("ci")) {
            out.text(name, id(in.getElementText().strip()));
        } else if (name.equals("csymbol")) {
            symbol();
        } else if (name.equals("semantics")) {
            children(name, "", depth);
        } else {
            List<String> attributes = math ? new ArrayList<>() : attributes();
            if (depth == 0 || name.equals("math")) {
                attributes.addAll(0, List.of("xmlns", namespace));
            }
            out.open(name, attributes.toArray(String[]::new));
            children(name, attribute("id"), depth);
            out.close();
        }
    }

    private void children(String name, String id, int depth) throws XMLStreamException {
        for (int count = 1; in.nextTag() == XMLStreamConstants.START_ELEMENT; count++) {
            if (count > MAX_CHILDREN) {
                throw new InputException("<" + name + "> has more entries than the limit of " + MAX_CHILDREN + ".");
            }
            element(name, id, depth + 1);
        }
    }

    private List<String> attributes() {
        for (String name : SbmlVocabulary.required(in.getLocalName(), core.contains("level3"))) {
            if (attribute(name).isEmpty()) {
                throw new InputException("<" + in.getLocalName() + "> lacks the attribute " + name + ".");
            }
        }
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < in.getAttributeCount(); i++) {
            String name = in.getAttributeLocalName(i);
            String value = in.getAttributeValue(i).strip().replaceAll("\\s+", " ");
            String namespace = Objects.requireNonNullElse(in.getAttributeNamespace(i), "");
            if (name.equals("required") && value.matches("true|1") && !namespace.equals(DistribCalls.NAMESPACE)) {
                throw new InputException("The SBML package \"" + packageOf(namespace) + "\" is not supported.");
            }
            if (!namespace.isEmpty() || SbmlVocabulary.DESCRIPTIVE.contains(name)) {
                continue;
            }
            boolean numeric = SbmlVocabulary.NUMERIC.contains(name);
            boolean flag = SbmlVocabulary.BOOLEAN.contains(name);
            if (!numeric && !flag && !SbmlVocabulary.TEXTUAL.contains(name)) {
                throw new InputException("The attribute " + name + " of <" + in.getLocalName() + "> is not supported.");
            }
            if (numeric && !SbmlVocabulary.NUMBER.matcher(value).matches()) {
                throw new InputException(name + "=\"" + value + "\" is not a number. Decimals take a point.");
            }
            if (flag && !value.matches("true|false|0|1")) {
                throw new InputException(name + "=\"" + value + "\" must be true or false.");
            }
            if (name.equals("id")) {
                id(value);
            }
            kept.addAll(List.of(name, flag ? String.valueOf(value.matches("true|1")) : value));
        }
        return kept;
    }

    /** Every form becomes a plain real, since JSBML rounds e-notation twice and overflows on long integers. */
    private void number() throws XMLStreamException {
        boolean rational = attribute("type").equals("rational");
        if (!attribute("base").matches("|10")) {
            throw SbmlVocabulary.unsupported("Numbers in base " + attribute("base"));
        }
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            in.next();
            depth += in.isStartElement() ? 1 : in.isEndElement() ? -1 : 0;
            text.append(
                    in.isStartElement()
                            ? (rational ? "/" : "e")
                            : in.isCharacters() ? in.getText().strip() : "");
        }
        String[] parts = text.toString().split("/", 2);
        for (String part : parts) {
            if (!SbmlVocabulary.NUMBER.matcher(part).matches() || part.matches(".*[IN].*")) {
                throw new InputException("\"" + text + "\" is not a number. Decimals take a point.");
            }
        }
        if (parts.length > 1) {
            out.open("apply").empty("divide");
        }
        for (String part : parts) {
            out.text("cn", Numbers.exact(Numbers.parse(part)));
        }
        if (parts.length > 1) {
            out.close();
        }
    }

    private void symbol() throws XMLStreamException {
        String address = attribute("definitionURL");
        String name = address.substring(address.lastIndexOf('/') + 1);
        if (address.startsWith(DistribCalls.SYMBOLS)) {
            in.getElementText();
            out.text("ci", id(DistribCalls.PREFIX + name));
            return;
        }
        if (!name.equals("time") && !name.equals("avogadro")) {
            throw new InputException("The function \"" + name + "\" is not supported.");
        }
        in.getElementText();
        out.text("csymbol", name, "encoding", "text", "definitionURL", SbmlVocabulary.SYMBOLS + name);
    }

    /** Passes over an element, noting Brink's mark on a drift, and returns its text on one line. */
    private String skip(String ownerId) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            in.next();
            if (in.isStartElement() && SbmlVocabulary.BRINK.equals(in.getNamespaceURI())) {
                if (in.getLocalName().equals("drift")) {
                    driftReactions.add(ownerId);
                }
                in.getElementText();
                continue;
            }
            depth += in.isStartElement() ? 1 : in.isEndElement() ? -1 : 0;
            text.append(in.isCharacters() ? in.getText() : in.isEndElement() && isBlock() ? " " : "");
        }
        return text.toString().strip().replaceAll("\\s+", " ");
    }

    private static String id(String text) {
        if (!SbmlVocabulary.ID.matcher(text).matches()) {
            throw new InputException("\"" + text + "\" is not an SBML id, which has A–Z, digits and _ only.");
        }
        return text;
    }

    private boolean isBlock() {
        return in.getLocalName().matches("p|div|br|li|td|th|h\\d|title");
    }

    private String attribute(String name) {
        return Objects.requireNonNullElse(in.getAttributeValue(null, name), "").strip();
    }

    private static String packageOf(String namespace) {
        Matcher match = PACKAGE.matcher(namespace);
        return match.matches() ? match.group(1) : namespace;
    }

    private static SourceException at(Location place, String reason, Exception cause) {
        return place == null
                ? new SourceException(1, 1, reason, cause)
                : new SourceException(
                        Math.max(1, place.getLineNumber()), Math.max(1, place.getColumnNumber()), reason, cause);
    }
}
