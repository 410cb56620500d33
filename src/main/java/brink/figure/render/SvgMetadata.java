package brink.figure.render;

import brink.base.InputException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The workspace in an SVG's metadata. It is in Base64, so that it survives editors that re-indent or re-encode. */
final class SvgMetadata {
    private static final String NAMESPACE = "urn:brink:workspace";
    /** How far into a file the workspace is sought, which bounds memory. It is written first. */
    private static final int MOST_SEARCHED = 2 * Embedded.MOST_BYTES;

    private static final int DEEPEST = 500;

    private SvgMetadata() {}

    static String element(String workspace) {
        byte[] text = Embedded.encode(workspace);
        return "<metadata><workspace xmlns=\"" + NAMESPACE + "\" encoding=\"base64\" crc32=\"" + checksum(text)
                + "\">\n" + Base64.getMimeEncoder(120, new byte[] {'\n'}).encodeToString(text)
                + "\n</workspace></metadata>\n";
    }

    static byte @Nullable [] workspace(byte[] file, String name) {
        String text = new String(file, 0, Math.min(file.length, MOST_SEARCHED), charset(file));
        text = text.substring(text.startsWith("\uFEFF") ? 1 : 0).stripLeading();
        if (!text.startsWith("<")) {
            throw foreign(name);
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        try {
            return search(factory.createXMLStreamReader(new StringReader(text)), name);
        } catch (XMLStreamException e) {
            if (file.length > MOST_SEARCHED) {
                throw new InputException(
                        name + " has no Brink workspace in its first " + (MOST_SEARCHED >> 20) + " MB.", e);
            }
            String place =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber();
            throw Embedded.damaged(name, "its XML is malformed, or uses an entity," + place);
        }
    }

    private static byte @Nullable [] search(XMLStreamReader xml, String name) throws XMLStreamException {
        int depth = 0;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                if (depth == 0 && !xml.getLocalName().equals("svg")) {
                    throw foreign(name);
                }
                if (++depth > DEEPEST) {
                    throw Embedded.damaged(name, "its elements are nested more than " + DEEPEST + " deep");
                }
                if (NAMESPACE.equals(xml.getNamespaceURI())
                        && xml.getLocalName().equals("workspace")) {
                    String expected = String.valueOf(xml.getAttributeValue(null, "crc32"));
                    return decode(xml.getElementText(), expected.strip(), name);
                }
            }
        }
        return null;
    }

    private static byte[] decode(String base64, String expected, String name) {
        byte[] text;
        try {
            text = Base64.getMimeDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            throw Embedded.damaged(name, "its workspace cannot be unpacked");
        }
        if (!checksum(text).equalsIgnoreCase(expected)) {
            throw Embedded.damaged(name, "its workspace fails its checksum");
        }
        return text;
    }

    /** All that is sought is ASCII, so only the width of a character matters, whatever the file declares. */
    private static Charset charset(byte[] file) {
        if (file.length >= 2 && (file[0] == 0 || (file[0] == (byte) 0xfe && file[1] == (byte) 0xff))) {
            return StandardCharsets.UTF_16BE;
        }
        if (file.length >= 2 && (file[1] == 0 || (file[0] == (byte) 0xff && file[1] == (byte) 0xfe))) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private static String checksum(byte[] text) {
        return Integer.toHexString(PngFile.checksum(text, 0, text.length));
    }

    private static InputException foreign(String name) {
        return new InputException(name + " is not a PNG or SVG figure.");
    }
}
