package brink.io.toml;

import org.tomlj.Toml;

/**
 * Cuts valid TOML into entries without losing a character. The parser's own editing methods will not do for saving:
 * they cannot rename a key in place, and an entry that is removed must leave its comments.
 */
final class EntryScanner {
    private final String text;
    private int at;

    private EntryScanner(String text) {
        this.text = text;
    }

    /** Fills the blocks from text that ends in a line feed, or is empty. */
    static void scan(String text, EntryBlock top, EntryBlock headings) {
        new EntryScanner(text).file(top, headings);
    }

    /** The comments in some text, one to a line. */
    static String comments(String text) {
        EntryScanner scanner = new EntryScanner(text);
        StringBuilder comments = new StringBuilder();
        while (scanner.at < text.length()) {
            if (scanner.sees("#")) {
                comments.append(scanner.until("\n")).append('\n');
            } else if (scanner.sees("\"'")) {
                scanner.skipString();
            } else {
                scanner.at++;
            }
        }
        return comments.toString();
    }

    /** Roughly how many words, signs, comments and strings any text has, valid or not. */
    static int pieces(String text) {
        EntryScanner scanner = new EntryScanner(text);
        int count = 0;
        for (; scanner.at < text.length(); count++) {
            if (scanner.sees("#")) {
                scanner.until("\n");
            } else if (scanner.sees("\"'")) {
                scanner.skipString();
            } else if (scanner.until(" \t\n#\"'=,.[]{}").isEmpty()) {
                scanner.at++;
            }
            scanner.spaces();
        }
        return count;
    }

    private void file(EntryBlock top, EntryBlock headings) {
        EntryBlock current = top;
        String lead = trivia();
        for (; at < text.length(); lead = trivia()) {
            WrittenEntry entry = new WrittenEntry();
            entry.lead = lead;
            if (sees("[")) {
                // Only the comments directly above a heading belong to it.
                int blank = ("\n" + lead).lastIndexOf("\n\n");
                current.closing = lead.substring(0, Math.max(blank, 0));
                entry.lead = lead.substring(Math.max(blank, 0));
                entry.brackets = text.startsWith("[[", at) ? 2 : 1;
                at += entry.brackets;
                keys(entry);
                at += entry.brackets;
                current = new EntryBlock(EntryBlock.Kind.LINES);
                entry.inner = current;
                headings.entries.add(entry);
            } else {
                pair(entry);
                current.entries.add(entry);
            }
            entry.tail = restOfLine();
        }
        current.closing = lead;
    }

    private void pair(WrittenEntry entry) {
        keys(entry);
        at++;
        entry.equalsSign = "=" + spaces();
        value(entry);
    }

    private void keys(WrittenEntry entry) {
        do {
            int from = at;
            while (at < text.length() && !sees(".=]")) {
                if (sees("\"'")) {
                    skipString();
                } else {
                    at++;
                }
            }
            String key = text.substring(from, at).strip();
            entry.spellings.add(text.substring(from, at));
            entry.keys.add(
                    TomlValue.BARE_KEY.matcher(key).matches()
                            ? key
                            : Toml.parseDottedKey(key).get(0));
        } while (accept("."));
    }

    private void value(WrittenEntry entry) {
        int from = at;
        if (sees("[{")) {
            entry.inner = container(text.charAt(at++) == '[' ? EntryBlock.Kind.ARRAY : EntryBlock.Kind.INLINE_TABLE);
        } else if (sees("\"'")) {
            skipString();
            entry.scalar = text.substring(from, at);
        } else {
            entry.scalar = until(",]}#\n \t");
        }
    }

    private EntryBlock container(EntryBlock.Kind kind) {
        EntryBlock block = new EntryBlock(kind);
        String lead = trivia();
        for (; at < text.length() && !accept("]}"); lead = trivia()) {
            WrittenEntry entry = new WrittenEntry();
            entry.lead = lead;
            if (kind == EntryBlock.Kind.ARRAY) {
                value(entry);
            } else {
                pair(entry);
            }
            int end = at;
            String gap = trivia();
            block.trailingComma = accept(",");
            entry.beforeComma = block.trailingComma ? gap : "";
            at = block.trailingComma ? at : end;
            entry.tail = restOfLine();
            block.entries.add(entry);
        }
        block.closing = lead;
        return block;
    }

    /** Up to and including the line feed, or nothing if more than a comment follows. */
    private String restOfLine() {
        int from = at;
        spaces();
        if (sees("#\n")) {
            until("\n");
            accept("\n");
        } else {
            at = from;
        }
        return text.substring(from, at);
    }

    private String trivia() {
        int from = at;
        while (sees(" \t\n#")) {
            if (!accept(" \t\n")) {
                until("\n");
            }
        }
        return text.substring(from, at);
    }

    private void skipString() {
        String quote = text.substring(at, at + 1);
        String end = text.startsWith(quote.repeat(3), at) ? quote.repeat(3) : quote;
        at += end.length();
        while (at < text.length() && !text.startsWith(end, at) && (end.length() == 3 || !sees("\n"))) {
            at += quote.equals("\"") && sees("\\") ? 2 : 1;
        }
        at = Math.min(text.length(), at + end.length());
        while (end.length() == 3 && sees(quote)) {
            at++;
        }
    }

    private String spaces() {
        int from = at;
        while (sees(" \t")) {
            at++;
        }
        return text.substring(from, at);
    }

    private String until(String stops) {
        int from = at;
        while (at < text.length() && !sees(stops)) {
            at++;
        }
        return text.substring(from, at);
    }

    private boolean accept(String characters) {
        boolean found = sees(characters);
        at += found ? 1 : 0;
        return found;
    }

    private boolean sees(String characters) {
        return at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
    }
}
