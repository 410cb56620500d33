package brink.io.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.Models;
import brink.base.InputException;
import brink.io.census.ColumnRole.Kind;
import brink.model.Model;
import brink.model.census.CensusCounts;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, ~ ends a line. */
class CensusLayoutsTest {
    private static final Model MODEL = Models.of("time_unit = 'year'\n[species]\nHare = 10\nLynx = 10");
    private static final String SITES = "year,site,Hare,Lynx~2001,a,850,17~2001,b,80,1~2002,a,800,16";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year,Lynx pelts,Hare pelts~2001,40,300~2002,60,470",
                "Year,Number of lynxes,Number of snowshoe hares~2001,40,300~2002,60,470",
                "survey_year,nLynx,n_hares~2001,40,300~2002,60,470",
                "Year,lynxcount,harecount~2001,40,300~2002,60,470",
                "Year,Count (lynx),Count (hare)~2001,40,300~2002,60,470",
                "Year,Lynx (SE),Lynx,Hare SE,Hare mean,log Hare~2001,1,40,2,300,5~2002,1,60,2,470,6",
                "Year,Hares killed by lynx,Lynx per year,Hares/year~2001,1,40,300~2002,2,60,470",
                "Hare and lynx, Yukon~Year,Lynx pelts,Hare pelts~2001,40,300~2002,60,470",
                ",Lynx,,Hare,~Year,mean,SE,mean,SE~2001,40,1,300,2~2002,60,1,470,2",
                "Winter,Hare,Lynx~2001-02,300,40~2002-03,470,60",
                "Date,Hare,Lynx~2001/02,300,40~2002/3,470,60",
                "Hare;Lynx;Season~300;40;2001–2002~470;60;Winter 2002/03",
                "2001/02,300,40~2002/03,470,60",
                "Species,2001,2002~Hare,300,470~Lynx,40,60",
                "Pelts sold~,2002,2001,Total~Lynxes,60,40,100~Hares,470,300,770~Total,530,340,870",
                "Year\t2001/02\t2002/03~Lynx pelts\t40\t60~Hare pelts\t300\t470",
                "site,species,X2001,X2002~a,Lynx,40,60~a,Hare,300,470~a,Fox,1,2",
                "year,Hare,year,Lynx~2001,300,2002,60~2002,470,2001,40",
                "Hare,year,Lynx,year~300,2001,60,2002~470,2002,40,2001",
                "year_lynx,year_hare,Hare,Lynx~2002,2001,300,60~2001,2002,470,40",
                "Year,Prey,Individuals_Prey,Predator,Individuals_Predator~2001,Hare,300,Lynx,40~2002,Hare,470,Lynx,60",
                "Year,sp1,n1,sp2,n2~2001,Hare,300,Lynx,40~2002,Lynx,60,Hare,470",
                "Year,Scientific name,Common name,Count~2001,Lynx canadensis,Canada lynx,40~2001,Lepus,Snowshoe hare,300~2002,Lynx canadensis,Canada lynx,60~2002,Lepus,Snowshoe hare,470",
                "\"year\" \"Hare\" \"Lynx\"~\"1\" 2001 300 40~\"2\" 2002 470 60",
                "\"year\",\"Lynx\",\"Hare\"~\"7\",2001,40,300~\"9\",2002,60,470",
                "  year Hare Lynx~1 2001  300   40~2 2002  470   60",
                "\"Hare\"\t\"Lynx\"~\"2001\"\t300\t40~\"2002\"\t470\t60",
                "\"\",\"Hare\",\"Lynx\"~\"2001\",300,40~\"2002\",470,60",
                "year,Hare,Lynx~2001,300,~2001,,40~2002,470,60~2002,470,60",
                "year,rain,prey,predator~2001,3,300,40~2002,4,470,60"
            })
    void layoutsReadAsTheCleanTable(String table) {
        CensusCounts census = counts(table);
        assertThat(census.csv()).isEqualTo("year,Hare,Lynx\n2001,300,40\n2002,470,60\n");
        assertThat(census.times()).containsExactly(0, 1);
        assertThat(census.startYear()).hasValue(2001);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Winter,Hare~1998-99,1~1999-00,2|year,Hare~1998,1~1999,2",
                "Date,Hare~2005-06,1~2005-07,2|date,Hare~2005-06-01,1~2005-07-01,2",
                "Year,Month,Hare~2001,1,900~2001,7,950|date,Hare~2001-01-01,900~2001-07-01,950",
                "Day,Month,Year,Hare~3,Feb,2001,9~4,March,2001,8|date,Hare~2001-02-03,9~2001-03-04,8",
                "Year,Month,Day,Hare~2001,2,3,9~,,4,8|date,Hare~2001-02-03,9~2001-02-04,8",
                "year,doy,Hare~2004,60,9~2004,366,8|date,Hare~2004-02-29,9~2004-12-31,8",
                "year,quarter,Hare~2004,Q1,9~2004,Q3,8|date,Hare~2004-01-01,9~2004-07-01,8",
                "date,time,Hare~2004-01-01,8:00,9~2004-01-01,20:30,8|date,Hare~2004-01-01T08:00,9~2004-01-01T20:30,8",
                "time,Hare,time,Lynx~0,15,0,6~0.54,53,0.5,9~1,7,,|time,Hare,Lynx~0,15,6~0.5,,9~0.54,53,~1,7,",
                "Date,Common Name,Count~2020-03-01,Hare,12~2020-03-01,Lynx,X~2020-03-08,Lynx,2|date,Hare,Lynx~2020-03-01,12,~2020-03-08,,2",
                "t,Hare,Lynx~0,x,1~1,not counted,n.c.~2,3,#DIV/0!|time,Hare,Lynx~0,,1~1,,~2,3,",
                "time,0,1,2~Hare,5,6,X~Lynx,1,2,3|time,Hare,Lynx~0,5,1~1,6,2~2,,3",
                "Time (months),Hare~0,1~6,2|time,Hare~0,1~0.5,2"
            })
    void timesAndGaps(String table, String clean) {
        assertThat(counts(table).csv()).isEqualTo(clean.replace('~', '\n') + "\n");
    }

    @ParameterizedTest
    @CsvSource({
        "Wolf,Wolves",
        "Mouse,mice",
        "Goose,Snow geese",
        "Larva,Larvae",
        "Fly,Flies",
        "Juveniles,Juv",
        "J,J count"
    })
    void pluralsAndShortForms(String name, String heading) {
        Model model = Models.of("[species]\n" + name + " = 1\nMoose = 1");
        assertThat(CensusReader.counts("t,Moose," + heading + "\n0,1,2", model).csv())
                .isEqualTo("time," + name + ",Moose\n0,2,1\n");
    }

    @Test
    void femalesAreNotMales() {
        Model model = Models.of("[species]\nMale = 1\nFemale = 1");
        assertThat(CensusReader.counts("t,adult females,adult males\n0,1,2", model)
                        .csv())
                .isEqualTo("time,Male,Female\n0,2,1\n");
    }

    @Test
    void daysFromTheStartAreTheTimeBesideTheirDates() {
        Model model = Models.of("[species]\nI = 1");
        assertThat(CensusReader.counts("day,date,I\n1,1978-01-22,1\n3,1978-01-24,26", model)
                        .times())
                .containsExactly(1, 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,L,H~0,1,2|looks like Lynx",
                "t,Linx,Rabbit~0,1,2|looks like Lynx",
                "t,predators,prey~0,1,2|another order",
                "t,sp2,sp1~0,1,2|another order",
                "t,rain,temperature~0,1,2|order cannot tell",
                "t,Hare and lynx~0,1|could be Hare or Lynx",
                "t,Hare north,Hare south~0,1,2|second column for Hare",
                SITES + "|Line 3, column 1: \"2001\" is repeated",
                "year,Hare~2001,1~2001,2|\"2001\" is repeated",
                "year,where,Hare~2001,wood,1~2001,moor,1|\"wood\", \"moor\"",
                "Winter,Hare~2005-06,1~2006-08,2|\"2006-08\" is not a season",
                "year,month,Hare~2001,13,1|Line 2, column 2: \"13\" is not a month",
                "year,month,day,Hare~2001,2,30,1|\"30\" is not a day of that month",
                "year,Hare~2001,1,200~2002,1,300|Line 2 has 3 cells",
                "Species,2001,2002~Hare,1,many|Line 2, column 3: \"many\" is not a number"
            })
    void whatCannotBeToldIsNamed(String table, String message) {
        assertThatThrownBy(() -> counts(table))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a|2001,850,17~2002,800,16",
                "b|2001,80,1",
                "sum|2001,930,18~2002,,",
                "each|2001,850,17~2001,80,1~2002,800,16"
            })
    void sitesAreChosenOrAddedUp(String site, String rows) {
        assertThat(reading(SITES, CensusChoices.NONE).sites()).containsExactly("a", "b");
        assertThat(reading(SITES, CensusChoices.NONE.withSite(site)).require().csv())
                .isEqualTo("year,Hare,Lynx\n" + rows.replace('~', '\n') + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"year,site,Adults~2001,South,2~2001,north,1~2001,Total,3", "year,A south,Adults (north)~2001,2,1"
            })
    void sitesGoToTheirPatches(String table) {
        Model model =
                Models.of("[species]\nA = { start = 1, label = 'Adults' }\n[patches]\nnames = ['north', 'south']");
        assertThat(CensusReader.counts(table.replace('~', '\n'), model).csv())
                .isEqualTo("year,A_north,A_south\n2001,1,2\n");
    }

    @Test
    void columnsAndNamesCanBeCorrected() {
        Map<String, ColumnRole> columns =
                Map.of("a", ColumnRole.counting(1), "3", ColumnRole.of(Kind.TIME), "Hare", ColumnRole.IGNORE);
        assertThat(reading("a,Hare,b~1,2,3", new CensusChoices("", columns, ""))
                        .require()
                        .csv())
                .isEqualTo("time,Lynx\n3,1\n");
        Map<String, ColumnRole> names = Map.of("LEAM", ColumnRole.counting(0));
        assertThat(reading("t,code,n~0,LYCA,1~0,LEAM,2", new CensusChoices("", names, ""))
                        .require()
                        .csv())
                .isEqualTo("time,Hare\n0,2\n");
        assertThat(reading("t,Hare~0,1", new CensusChoices("", names, "")).problem())
                .contains("no column or name \"LEAM\"");
    }

    private static CensusCounts counts(String table) {
        return reading(table, CensusChoices.NONE).require();
    }

    private static CensusReading reading(String table, CensusChoices choices) {
        return CensusReader.of(table.replace('~', '\n'), MODEL).reading(choices);
    }
}
