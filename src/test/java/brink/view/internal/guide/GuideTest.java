package brink.view.internal.guide;

import static org.assertj.core.api.Assertions.assertThat;

import brink.io.Presets;
import brink.model.Definition.Parameter;
import brink.model.Model;
import brink.view.View;
import brink.view.catalog.Views;
import java.util.List;
import java.util.stream.IntStream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.junit.jupiter.api.Test;

class GuideTest {
    @Test
    void everyViewIsInOneGroupWithItsOwnKeysAndAPage() {
        assertThat(ViewGroup.everyEntry())
                .extracting(ViewGroup.Entry::id)
                .containsExactlyInAnyOrderElementsOf(
                        Views.ALL.stream().map(View::id).toList());
        assertThat(ViewGroup.everyEntry()).extracting(ViewGroup.Entry::keys).doesNotHaveDuplicates();
        ViewGroup.everyEntry().forEach(entry -> assertLeadsSomewhere(entry.page()));
    }

    @Test
    void theReleasedShortcutsStay() {
        List<String> ids =
                List.of("phase", "series", "maps", "extinction", "spectrum", "landscape", "sweep", "fixation", "exit");
        IntStream.range(0, ids.size())
                .forEach(i -> assertThat(ViewGroup.everyEntry())
                        .anyMatch(entry ->
                                entry.id().equals(ids.get(i)) && entry.keys().equals("Shortcut+" + (i + 1))));
    }

    @Test
    void theManualHasAllThatItsPagesPointTo() {
        for (Manual.Chapter chapter : Manual.contents()) {
            Manual.read(chapter.page()).orElseThrow().accept(new AbstractVisitor() {
                @Override
                public void visit(Link link) {
                    Manual.follow(chapter.page(), link.getDestination()).ifPresent(GuideTest::assertLeadsSomewhere);
                }

                @Override
                public void visit(Image image) {
                    assertThat(Manual.picture(chapter.page(), image.getDestination()))
                            .isPresent();
                }
            });
        }
        assertThat(Manual.follow("methods/stages.md", "../files.md#stage-matrices"))
                .contains("files.md#stage-matrices");
        assertThat(Manual.follow("files.md", "https://example.org/a.md")).isEmpty();
    }

    @Test
    void aParameterIsExplainedByItsFirstClauseOrElseByItsUse() {
        Model logistic = Presets.load("logistic").model();
        assertThat(ParameterMeaning.of(logistic, logistic.parameters().get(2))).isEqualTo("Size of the habitat");
        assertThat(ParameterMeaning.of(logistic, Parameter.of("b", 2))).startsWith("Acts on birth");
        assertThat(ParameterMeaning.firstClause("Yield of E. Coli. From Monod")).isEqualTo("Yield of E. Coli");
    }

    private static void assertLeadsSomewhere(String address) {
        assertThat(Manual.read(Manual.pageOf(address))).as(address).isPresent();
        if (address.contains("#")) {
            assertThat(Manual.children(Manual.read(Manual.pageOf(address)).orElseThrow()).stream()
                            .filter(Heading.class::isInstance)
                            .map(heading -> Manual.pageOf(address) + "#" + Manual.anchor(heading)))
                    .contains(address);
        }
    }
}
