package dev.bufcache;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static dev.bufcache.rig.Architecture.HANDLER;
import static dev.bufcache.rig.Architecture.POOL;
import static dev.bufcache.rig.Architecture.check;
import static dev.bufcache.rig.Architecture.pure;
import static dev.bufcache.rig.Architecture.pureAnd;

import org.junit.jupiter.api.Test;

/** Who may use whom in the core. */
class ArchitectureTest {
    @Test
    void thePoolUsesNoInputOrOutputNoClockAndNoThread() {
        check(classes()
                .that()
                .resideInAPackage(POOL)
                .should()
                .onlyDependOnClassesThat()
                .haveNameMatching(pure()));
    }

    /** {@code Terminal} is the exception, since it is the console. */
    @Test
    void norDoTheNarrationAndTheCalls() {
        check(classes()
                .that()
                .resideInAnyPackage("..common.narration", "..commands.calls")
                .and()
                .haveNameNotMatching(".*\\.Terminal.*")
                .should()
                .onlyDependOnClassesThat()
                .haveNameMatching(pureAnd("commands\\.(calls\\..*|input\\.Spelling)")));
    }

    @Test
    void theLibraryUsesNoCommandAndNoneOfTheCommandsLibraries() {
        check(classes()
                .that()
                .resideInAnyPackage(
                        "dev.bufcache.client", "dev.bufcache.store", "dev.bufcache.error", "dev.bufcache.connection")
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage("dev.bufcache..", "java..", "org.jspecify..")
                        .and(resideOutsideOfPackage("dev.bufcache.commands.."))));
    }

    @Test
    void onlyTheHandlerUsesTheHandler() {
        check(noClasses()
                .that()
                .resideOutsideOfPackage(HANDLER)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(HANDLER));
    }

    @Test
    void thereIsNoCycleOfPackages() {
        check(slices().matching("dev.bufcache.(**)").should().beFreeOfCycles());
    }
}
