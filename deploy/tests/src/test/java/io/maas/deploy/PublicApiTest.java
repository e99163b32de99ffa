package io.maas.deploy;

import static io.maas.deploy.ArchitectureTest.CODE;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import io.maas.studies.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;

class PublicApiTest {
  /** Their classes were released under these names, so they cannot be gathered. */
  private static final Set<String> RELEASED_IN_SEVERAL_MODULES =
      Set.of(
          "io.maas.network",
          "io.maas.network.edits",
          "io.maas.network.importing",
          "io.maas.network.json",
          "io.maas.network.tables");

  /** The nearest mark counts: the type's, its enclosing type's, or its package's. */
  private static Optional<API.Status> status(JavaClass type) {
    return type.tryGetAnnotationOfType(API.class)
        .map(API::status)
        .or(() -> type.getEnclosingClass().flatMap(PublicApiTest::status))
        .or(() -> type.getPackage().tryGetAnnotationOfType(API.class).map(API::status));
  }

  private static boolean isApi(JavaClass type) {
    return status(type).filter(status -> status != API.Status.INTERNAL).isPresent();
  }

  private static boolean isPublic(HasModifiers part) {
    return part.getModifiers().contains(JavaModifier.PUBLIC);
  }

  private static Stream<JavaClass> publicTypes() {
    return CODE.stream().filter(PublicApiTest::isPublic);
  }

  /** The jar or the folder of classes that holds it. */
  private static String module(JavaClass type) {
    String place = type.getSource().orElseThrow().getUri().toString();
    return place.substring(0, place.lastIndexOf(type.getPackageName().replace('.', '/') + "/"));
  }

  @Test
  void everyPublicTypeIsApiOrInternal() {
    assertThat(publicTypes().filter(type -> status(type).isEmpty()).map(JavaClass::getPackageName))
        .as("packages whose package-info.java lacks @API(status = API.Status.INTERNAL)")
        .isEmpty();
  }

  @Test
  void entryPointsTakeAndGiveOnlyApi() {
    Stream<JavaClass> named =
        publicTypes()
            .filter(
                type ->
                    type.getPackageName().equals("io.maas") || type.isEquivalentTo(Studies.class))
            .filter(PublicApiTest::isApi)
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(PublicApiTest::isPublic)
            .flatMap(method -> method.getAllInvolvedRawTypes().stream())
            .filter(type -> CODE.contain(type.getName()));

    assertThat(named.filter(type -> !isApi(type)).map(JavaClass::getName).distinct())
        .as("types that need @API(status = API.Status.MAINTAINED)")
        .isEmpty();
  }

  @Test
  void manualNamesEveryTypeOfTheApi() throws IOException {
    String manual = Files.readString(Path.of("../../docs/library.md"));

    assertThat(publicTypes().filter(JavaClass::isTopLevelClass).filter(PublicApiTest::isApi))
        .isNotEmpty()
        .allSatisfy(type -> assertThat(manual).contains("`" + type.getSimpleName() + "`"));
  }

  @Test
  void noNewPackageSpansModules() {
    Map<String, Set<String>> modules =
        CODE.stream()
            .collect(
                groupingBy(JavaClass::getPackageName, mapping(PublicApiTest::module, toSet())));

    assertThat(modules.keySet().stream().filter(name -> modules.get(name).size() > 1))
        .containsExactlyInAnyOrderElementsOf(RELEASED_IN_SEVERAL_MODULES);
  }
}
