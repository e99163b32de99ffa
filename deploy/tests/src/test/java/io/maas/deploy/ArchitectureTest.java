package io.maas.deploy;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.maas.network.Importer;
import io.maas.network.ScenarioSource;
import io.maas.reports.plan.ChangeWords;
import io.maas.reports.plan.Plan;
import io.maas.reports.text.Names;
import io.maas.reports.whatif.Sweep;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("-tests.jar") && !place.contains("/maas/v1/"))
          .importPackages("io.maas");

  private static final DescribedPredicate<JavaClass> SERVERS =
      resideInAPackage("io.maas..server..");

  /** Released packages that kept their names when they moved up, to the studies and the library. */
  private static final DescribedPredicate<JavaClass> MOVED_UP =
      resideInAPackage("io.maas.orchestrator.quote")
          .or(resideInAPackage("io.maas.network.calibration"));

  @Test
  void everyModuleIsSeen() {
    assertThat(CODE)
        .extracting(JavaClass::getSimpleName)
        .contains(
            "Maas",
            "Studies",
            "Main",
            "Verifier",
            "Importer",
            "Database",
            "NetworkEndpoint",
            "AssignmentEndpoint",
            "PricingEndpoint",
            "JobApi");
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "network", "assignment", "pricing", "orchestrator"})
  void coreIsPlainJavaAndUsesNoOtherCore(String core) {
    classes()
        .that()
        .resideInAPackage("io.maas." + core + "..")
        .and(not(SERVERS))
        .and(not(MOVED_UP))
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
            "javax.xml.stream..",
            "com.fasterxml.jackson.core..",
            "com.google.ortools..",
            "com.google.protobuf..",
            "crosby.binary..",
            "io.jhdf..",
            "com.sun.jna..",
            "org.apache.commons..",
            "org.dhatim.fastexcel..",
            "org.locationtech..",
            "org.apiguardian..",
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
            "org.apiguardian..",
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
        .resideInAnyPackage("com.google.ortools..", "com.sun.jna..")
        .check(CODE);
  }

  @Test
  void grpcStaysInTheServersAndTheirClient() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.maas.cli.remote")
        .and(not(SERVERS))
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
  void commandLineComposesNoStudyAndMakesNoFile() {
    noClasses()
        .that()
        .resideInAPackage("io.maas.cli..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "io.maas.(reports.plan.Baseline|reports.report..*|reports.page..*"
                + "|network.(pipeline|calibration)..*|network.importing.DiskFiles"
                + "|network.edits.(Editor|Knob)|pricing..*|assignment..*)")
        .orShould()
        // Names and ChangeWords only word what a study found, for the terminal and the pages alike.
        .callConstructorWhere(
            target(
                owner(
                    resideInAPackage("io.maas.reports..")
                        .and(not(belongToAnyOf(Names.class, ChangeWords.class))))))
        .orShould()
        .callMethodWhere(target(owner(nameMatching(".*\\.(Importer|ResultFile)"))))
        .orShould()
        .callMethod(Sweep.class, "add", double.class, Plan.class)
        .check(CODE);
  }

  @Test
  void studiesArePlainJavaAndNeitherSolveNorImport() {
    classes()
        .that()
        .resideInAnyPackage("io.maas.studies..", "io.maas.orchestrator.quote")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.maas.studies..",
            "io.maas.orchestrator.quote",
            "io.maas.orchestrator.settings",
            "io.maas.reports..",
            "io.maas.network..",
            "io.maas.model..",
            "io.maas.v1",
            "java..",
            "com.google.protobuf..",
            "org.apiguardian..",
            "org.jspecify..")
        .check(CODE);
    noClasses()
        .that()
        .resideInAnyPackage("io.maas.studies..", "io.maas.orchestrator..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "io.maas.network.(Importer|(pipeline|gtfs|roads|demand|calibration)\\.).*")
        .check(CODE);
  }

  @Test
  void nothingOutsideTheServersUsesThem() {
    noClasses().that(not(SERVERS)).should().dependOnClassesThat(SERVERS).check(CODE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"network", "assignment", "pricing", "orchestrator"})
  void serverIsUsedByNoOtherServer(String service) {
    String server = "io.maas." + service + ".server..";
    noClasses()
        .that()
        .resideOutsideOfPackage(server)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(server)
        .check(CODE);
  }

  /** A service's server is a module beside its core, though its package is named below it. */
  private static String place(String name) {
    return name.replaceFirst("^(io\\.maas\\.\\w+)\\.server\\b", "$1-server");
  }

  static Stream<String> parentPackages() {
    JavaPackage root = CODE.getPackage("io.maas");
    return Stream.concat(Stream.of(root), root.getSubpackagesInTree().stream())
        .filter(
            parent ->
                parent.getSubpackages().stream()
                    .anyMatch(
                        child -> place(child.getName()).startsWith(place(parent.getName()) + ".")))
        .map(parent -> place(parent.getName()))
        .sorted();
  }

  /** The parts of a package are its own classes, and each subpackage with all below it. */
  @ParameterizedTest
  @MethodSource("parentPackages")
  void partsOfAPackageFormNoCycle(String parent) {
    SliceAssignment parts =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = place(type.getPackageName()) + ".";
            if (!name.startsWith(parent + ".")) {
              return SliceIdentifier.ignore();
            }
            int end = name.indexOf('.', parent.length() + 1);
            return SliceIdentifier.of(end < 0 ? parent : name.substring(0, end));
          }

          @Override
          public String getDescription() {
            return "the parts of " + parent;
          }
        };
    // Two released entry points sit in io.maas.network, above the packages that they call.
    slices()
        .assignedFrom(parts)
        .should()
        .beFreeOfCycles()
        .ignoreDependency(belongToAnyOf(ScenarioSource.class, Importer.class), alwaysTrue())
        .ignoreDependency(resideInAPackage("io.maas.network.calibration"), alwaysTrue())
        .check(CODE);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CODE)
        .filteredOn(type -> !type.getPackage().isAnnotatedWith(NullMarked.class))
        .isEmpty();
  }
}
