package brink.view.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class WindowsCommandTest {
    @Test
    void ordinaryArgumentsSuitBothShells() {
        assertThat(CommandText.windowsLine(List.of(
                        "figure",
                        "C:\\Ann's & Bo's\\m.toml",
                        "--start",
                        "1,2",
                        "--loss",
                        "N <= 10%",
                        "--set",
                        "K=-1.5")))
                .isEqualTo(
                        "brink-cli figure \"C:\\Ann's & Bo's\\m.toml\" --start \"1,2\" --loss \"N <= 10%\" --set K=-1.5");
    }

    @Test
    void textThatAShellWouldActOnIsEscapedForPowerShell() {
        assertThat(CommandText.windowsLine(List.of("$(x).toml", "t,N\n0,1", "%PATH%")))
                .isEqualTo("& brink-cli \"`$(x).toml\" \"t,N`n0,1\" \"%PATH%\"");
    }
}
