package org.throughline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.throughline");

    private static final String ENGINE = "refine noise frame search hough feature compute";
    private static final String CORE = "measure detect " + ENGINE + " option geometry";

    /** Each package may use only those after it. */
    private static final List<String> ORDER = List.of(("cli scijava imagej batch job io " + CORE).split(" "));

    @Test
    void importsPointOneWay() {
        for (int i = 1; i < ORDER.size(); i++) {
            forbid(ORDER.get(i), own(String.join(" ", ORDER.subList(0, i))));
        }
        slices().matching("org.throughline.(**)").should().beFreeOfCycles().check(CLASSES);
        assertThat(CLASSES)
                .allMatch(type -> ORDER.contains(type.getPackageName().split("\\.")[2]));
    }

    @Test
    void theEngineIsReachedOnlyThroughTheDetector() {
        forbid("cli scijava imagej batch job io measure", own(ENGINE));
    }

    @Test
    void theCoreKnowsNothingOfImageJOrWindows() {
        forbid(CORE, "ij..", "java.awt..", "javax..");
    }

    @Test
    void thePluginNeedsNothingThatItsHostLacks() {
        forbid("cli imagej batch job io " + CORE, "org.scijava..");
        forbid("scijava imagej batch job io " + CORE, "picocli..", "com.twelvemonkeys..");
    }

    private static void forbid(String packages, String... used) {
        noClasses()
                .that()
                .resideInAnyPackage(own(packages))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(CLASSES);
    }

    private static String[] own(String packages) {
        return Stream.of(packages.split(" "))
                .map(name -> "org.throughline." + name + "..")
                .toArray(String[]::new);
    }
}
