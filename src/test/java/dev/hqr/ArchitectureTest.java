package dev.hqr;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.hqr");

  /** A report stands above the subject that it is filed with. */
  private static final String[] REPORTS = {
    "dev.hqr.points.report",
    "dev.hqr.pricing.report",
    "dev.hqr.simulation.report",
    "dev.hqr.optimization.report"
  };

  @ParameterizedTest
  @CsvSource({
    "math, math",
    "core, math",
    "terms, math core",
    "statistics, math core",
    "points, math core terms",
    "paths, math core points",
    "distributions, math core terms paths",
    "sheet, math core",
    "pricing, math core terms statistics points paths distributions sheet functions",
    "simulation, math core terms statistics points paths distributions sheet functions",
    "optimization, math core terms statistics points sheet functions simulation",
    "report, math core terms statistics sheet.values functions",
    "xlsx, math core points functions report"
  })
  void aPackageImportsOnlyWhatItStandsOn(String name, String allowed) {
    String[] packages =
        Arrays.stream((name + " " + allowed).split(" "))
            .map(other -> "dev.hqr." + other + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(packages[0])
        .and()
        .resideOutsideOfPackages(REPORTS)
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(packages)
                .or(JavaClass.Predicates.resideOutsideOfPackage("dev.hqr..")))
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "pricing, simulation",
    "simulation, pricing",
    "functions, simulation",
    "templates, app",
    "pricing, app",
    "simulation, app",
    "simulation, optimization",
    "optimization, app",
    "points, app"
  })
  void oneKnowsNothingOfTheOther(String one, String other) {
    classes()
        .that()
        .resideInAPackage("dev.hqr." + one + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("dev.hqr." + other + "..")
        .check(CLASSES);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.hqr.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void eachPackageStatesItsJob() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .allSatisfy(
            name ->
                assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                    .exists());
  }

  @Test
  void aNameHasOneMeaning() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theEngineNeedsNoOptionalLibrary() {
    String[] engine =
        Stream.of(
                "math",
                "core",
                "terms",
                "statistics",
                "points..",
                "paths",
                "distributions",
                "pricing..",
                "functions")
            .map(name -> "dev.hqr." + name)
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAnyPackage(engine)
        .and()
        .resideOutsideOfPackages(REPORTS)
        .and()
        .resideOutsideOfPackage("dev.hqr.pricing.trades")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "jdk.incubator.vector",
            "com.sun.management",
            "dev.hqr..",
            "org.apache.commons.math3..",
            "org.apache.commons.numbers..",
            "org.apache.commons.statistics..",
            "org.jspecify..")
        .check(CLASSES);
  }
}
