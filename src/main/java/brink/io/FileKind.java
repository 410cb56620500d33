package brink.io;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a file holds, judged by its content first and its extension second. */
public enum FileKind {
    MODEL,
    SBML,
    XPPAUT,
    /** An exported PNG or SVG. */
    FIGURE,
    CENSUS;

    private static final int SAMPLE = 65_536;
    private static final Pattern FORMAT_LINE = Pattern.compile("(?m)^[ \\t]*\"?format\"?[ \\t]*=");
    private static final Pattern SVG = Pattern.compile("<(\\w+:)?svg[\\s>]");
    private static final Pattern EQUATION =
            Pattern.compile("(?im)^[ \\t]*(\\w+'|d\\w+/dt)[ \\t]*=|^[ \\t]*(par|param|init)[ \\t]+\\w+[ \\t]*=");

    static boolean isPng(byte[] bytes) {
        return bytes.length > 4 && bytes[0] == (byte) 0x89 && bytes[1] == 'P' && bytes[2] == 'N' && bytes[3] == 'G';
    }

    /** The kind of some text, such as what is on the clipboard, with the name of its file or else nothing. */
    public static FileKind ofText(String text, String fileName) {
        String start = text.substring(0, Math.min(text.length(), SAMPLE)).strip();
        String extension = extension(fileName);
        if (start.startsWith("<")) {
            return SVG.matcher(start).find() && !start.contains("<sbml") ? FIGURE : SBML;
        }
        if (extension.equals("ode")) {
            return XPPAUT;
        }
        if (extension.equals("toml") || FORMAT_LINE.matcher(start).find()) {
            return MODEL;
        }
        if (EQUATION.matcher(start).find()) {
            return XPPAUT;
        }
        boolean table = extension.matches("csv|tsv|tab")
                || (!start.contains("=") && start.lines().count() > 1);
        return table ? CENSUS : MODEL;
    }

    static String extension(Path file) {
        return extension(String.valueOf(file.getFileName()));
    }

    private static String extension(String name) {
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }
}
