package io.maas.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("-tests.jar") && !place.contains("/maas/v1/"))
          .importPackages("io.maas");

  @ParameterizedTest
  @ValueSource(strings = {"model", "network", "assignment", "pricing", "orchestrator"})
  void coreIsPlainJavaAndUsesNoOtherCore(String core) {
    classes()
        .that()
        .resideInAPackage("io.maas." + core + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.maas." + core + "..",
            "io.maas.model..",
            "io.maas.v1",
            "java.io..",
            "java.lang..",
            "java.math..",
            "java.nio..",
            "java.security..",
            "java.text..",
            "java.time..",
            "java.util..",
            "com.fasterxml.jackson.core..",
            "com.google.ortools..",
            "com.google.protobuf..",
            "org.apache.commons..",
            "org.jspecify..")
        .check(CODE);
  }

  @Test
  void verifierSharesNoSolvingCode() {
    classes()
        .that()
        .resideInAPackage("io.maas.pricing.verify..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.maas.pricing.verify..",
            "io.maas.v1",
            "java..",
            "com.google.protobuf..",
            "org.jspecify..")
        .check(CODE);
  }

  @Test
  void lpSolverStaysBehindItsInterface() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.maas.model.lp")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(CODE);
  }

  @Test
  void grpcStaysInTheClustersClient() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.maas.cli.remote")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.grpc..")
        .check(CODE);
  }

  @Test
  void commandLineSolvesThroughTheLibrary() {
    noClasses()
        .that()
        .resideInAPackage("io.maas.cli..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io.maas.(assignment.Assigner|orchestrator.Search)")
        .check(CODE);
  }

  @Test
  void modulesFormNoCycle() {
    slices().matching("io.maas.(*)..").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CODE)
        .filteredOn(type -> !type.getPackage().isAnnotatedWith(NullMarked.class))
        .isEmpty();
  }
}
