package brink;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import brink.figure.Colour;
import brink.figure.Style;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    /** From the bottom up. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("base"),
            List.of("model", "numerics"),
            List.of("analysis"),
            List.of("figure", "io"),
            List.of("view"),
            List.of("compute"),
            List.of("ui", "cli"));

    @Test
    void importsPointDownOnly() {
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
                    .check(CLASSES);
        }
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("brink.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheWindowUsesJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("brink.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CLASSES);
    }

    /** A style from LayerStyles gives its layer the id that a user's edits refer to. */
    @Test
    void viewsTakeTheirStylesFromTheTheme() {
        noClasses()
                .that()
                .resideInAPackage("brink.view..")
                .and()
                .resideOutsideOfPackage("brink.view.internal.figure")
                .should()
                .accessFieldWhere(targetOwner(type(Style.class)))
                .orShould()
                .callMethod(Style.class, "series", int.class)
                .orShould()
                .callMethod(Style.class, "of", Colour.class)
                .check(CLASSES);
    }

    private static String[] packages(List<List<String>> layers) {
        return layers.stream()
                .flatMap(List::stream)
                .map(name -> "brink." + name + "..")
                .toArray(String[]::new);
    }
}
