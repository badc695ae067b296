package dev.bufcache;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import org.junit.jupiter.api.Test;

/** Who may use whom. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("dev.bufcache");

    private static final String HANDLER = "dev.bufcache.handler..";
    private static final String POOL = "dev.bufcache.handler.pool";
    private static final String TOOLS = "dev.bufcache.tools..";

    /** These reason about the algorithm, so they may run the pool itself. */
    private static final String[] TOOLS_WITH_A_POOL = {"dev.bufcache.tools.explore..", "dev.bufcache.tools.exercise.."};

    private static void check(ArchRule rule) {
        rule.check(PRODUCT);
    }

    @Test
    void thePoolUsesNoInputOrOutputNoClockAndNoThread() {
        check(
                classes()
                        .that()
                        .resideInAPackage(POOL)
                        .should()
                        .onlyDependOnClassesThat()
                        .haveNameMatching(
                                "\\[[IJZ]|(\\[L)?(java\\.lang\\.(?!System|Thread|Runtime$|Process)\\w+|java\\.lang\\.runtime\\.\\w+"
                                        + "|java\\.util\\.(?!Timer|Date|Random)[\\w$]+|java\\.util\\.(function|stream)\\.\\w+|org\\.jspecify\\..*"
                                        + "|dev\\.bufcache\\.handler\\.pool\\..*|dev\\.bufcache\\.common\\.(block|lists)\\..*"
                                        + "|dev\\.bufcache\\.common\\.(shm\\.(Request|Reply)|launch\\.Bug|event\\.(Counter|EventType|Wait|\\w+State)));?"));
    }

    @Test
    void theLibraryUsesNoToolAndNoneOfTheToolsLibraries() {
        check(classes()
                .that()
                .resideInAnyPackage(
                        "dev.bufcache.client", "dev.bufcache.store", "dev.bufcache.error", "dev.bufcache.connection")
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage("dev.bufcache..", "java..", "org.jspecify..")
                        .and(resideOutsideOfPackage(TOOLS))));
    }

    @Test
    void onlyTheHandlerUsesTheHandlerExceptThatTwoToolsMayUseThePool() {
        check(noClasses()
                .that()
                .resideOutsideOfPackage(HANDLER)
                .should()
                .dependOnClassesThat(resideInAPackage(HANDLER).and(resideOutsideOfPackage(POOL))));
        check(noClasses()
                .that()
                .resideOutsideOfPackage(HANDLER)
                .and()
                .resideOutsideOfPackages(TOOLS_WITH_A_POOL)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(POOL));
    }

    @Test
    void thereIsNoCycleOfPackages() {
        check(slices().matching("dev.bufcache.(**)").should().beFreeOfCycles());
    }
}
