package brink.view.editor;

import brink.model.Place.Section;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tables as typed, in a form that outlives the process. Each row is a line: its table, the place there of the model's
 * row that it stands for (or −1), the name it is known by, and its cells.
 */
public final class DraftText {
    private static final int CELLS = 3;

    private DraftText() {}

    public static String write(Editing<Draft> state) {
        return state.typed().rows().stream()
                .map(row -> line(row, state.agreed().filled(row.section())))
                .collect(Collectors.joining("\n"));
    }

    /** The tables again, given a fresh draft of the model that they were typed over. */
    public static Draft read(String text, Draft agreed) {
        List<Row> rows = new ArrayList<>();
        for (String line : text.lines().toList()) {
            String[] fields = Arrays.stream(line.split("\t", -1))
                    .map(field -> URLDecoder.decode(field, StandardCharsets.UTF_8))
                    .toArray(String[]::new);
            Row row = Row.of(Section.valueOf(fields[0]), Arrays.copyOfRange(fields, CELLS, fields.length))
                    .withKnownAs(fields[2]);
            List<Row> table = agreed.filled(row.section());
            int place = Integer.parseInt(fields[1]);
            rows.add(
                    place >= 0 && place < table.size()
                            ? row.withId(table.get(place).id())
                            : row);
        }
        return new Draft(rows, agreed.family());
    }

    private static String line(Row row, List<Row> agreed) {
        int place = IntStream.range(0, agreed.size())
                .filter(i -> agreed.get(i).id() == row.id())
                .findFirst()
                .orElse(-1);
        return Stream.concat(
                        Stream.of(row.section().name(), Integer.toString(place), row.knownAs()),
                        Column.of(row.section()).stream().map(row::text))
                .map(field -> URLEncoder.encode(field, StandardCharsets.UTF_8))
                .collect(Collectors.joining("\t"));
    }
}
