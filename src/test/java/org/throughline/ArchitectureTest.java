package org.throughline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.throughline");

    private static final String ENGINE = "engine.auto engine.shape engine.locate engine.trace engine.tracking"
            + " engine.plan engine.confidence engine.refine engine.search engine.bounded engine.programme engine.hough"
            + " engine.evidence engine.frame";
    private static final String CORE = "workflow.measure detect " + ENGINE + " option numeric geometry";
    private static final String WORKFLOW = "workflow.examples workflow.kymograph workflow.batch job workflow.report"
            + " workflow.learn workflow.io workflow.sample";

    /** Each package may use only those after it. */
    private static final List<String> ORDER = List.of(("cli scijava imagej " + WORKFLOW + " " + CORE).split(" "));

    @Test
    void importsPointOneWay() {
        for (int i = 1; i < ORDER.size(); i++) {
            forbid(ORDER.get(i), own(String.join(" ", ORDER.subList(0, i))));
        }
        slices().matching("org.throughline.(**)").should().beFreeOfCycles().check(CLASSES);
        assertThat(topLevel()).allMatch(JavaClass.Predicates.resideInAnyPackage(own(String.join(" ", ORDER))));
    }

    @Test
    void theEngineIsReachedOnlyThroughTheDetector() {
        forbid("cli scijava imagej workflow.measure " + WORKFLOW.replace(" workflow.learn", ""), own("engine"));
    }

    @Test
    void shapesBorrowNothingFromEachOther() {
        slices().matching("org.throughline.engine.shape.(*)..")
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
    }

    @Test
    void stagesTakeDecidedValues() {
        noClasses()
                .that()
                .resideInAnyPackage(own(ENGINE))
                .should()
                .callMethod(Optional.class, "get")
                .check(CLASSES);
        noFields()
                .that()
                .areDeclaredInClassesThat()
                .haveSimpleNameEndingWith("Plan")
                .should()
                .haveRawType(Optional.class)
                .check(CLASSES);
    }

    @Test
    void theApiAndTheJobStaySmall() {
        for (String name : List.of("org.throughline.detect", "org.throughline.job")) {
            assertThat(topLevel().filter(type -> type.getPackageName().equals(name)))
                    .hasSizeLessThanOrEqualTo(24);
        }
    }

    @Test
    void noNameIsUsedTwiceOrShadowsTheJdk() {
        List<String> names = topLevel().map(JavaClass::getSimpleName).toList();
        List<String> ofJdk = CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(Dependency::getTargetClass)
                .filter(type -> type.getPackageName().startsWith("java") && type.isTopLevelClass())
                .map(JavaClass::getSimpleName)
                .toList();
        assertThat(names).doesNotHaveDuplicates();
        // These two are released API; AWT hands its own over without our naming them.
        assertThat(names).filteredOn(ofJdk::contains).isSubsetOf("Point", "Shape");
    }

    @Test
    void theCoreKnowsNothingOfImageJOrWindows() {
        forbid(CORE, "ij..", "java.awt..", "javax..");
    }

    @Test
    void thePluginNeedsNothingThatItsHostLacks() {
        forbid("cli imagej " + WORKFLOW + " " + CORE, "org.scijava..");
        forbid("scijava imagej " + WORKFLOW + " " + CORE, "picocli..", "com.twelvemonkeys..");
    }

    private static Stream<JavaClass> topLevel() {
        return CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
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
