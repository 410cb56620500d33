package brink.contract;

import brink.Main;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a program can use of Brink's classes. {@link #main} prints it for whichever Brink is on the class path. */
final class ApiSignatures {
    private ApiSignatures() {}

    public static void main(String[] args) {
        for (Class<?> type : classes()) {
            if (isOffered(type)) {
                System.out.println(type.getName());
                of(type).forEach(line -> System.out.println("  " + line));
            }
        }
    }

    /** All of Brink's own classes, tests apart. */
    static List<Class<?>> classes() {
        return new ClassFileImporter()
                .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                        .filter(type -> !type.getSimpleName().equals("package-info"))
                        .<Class<?>>map(JavaClass::reflect)
                        .sorted(Comparator.comparing(Class::getName))
                        .toList();
    }

    static boolean isOffered(Class<?> type) {
        return isVisible(type.getModifiers())
                && !type.getPackageName().contains("internal")
                && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
    }

    /** A type's supertypes and members, with those that it inherits from Brink's other types. */
    static SortedSet<String> of(Class<?> type) {
        SortedSet<String> lines = new TreeSet<>();
        if (!type.isInterface() && !type.isSealed() && !Modifier.isFinal(type.getModifiers())) {
            lines.add("extensible");
        }
        visible(type.getDeclaredConstructors())
                .forEach(constructor -> lines.add(access(constructor) + "new" + parameters(constructor)));
        ancestry(type).forEach(owner -> {
            if (owner != type
                    && isOffered(owner)
                    && !List.of(Object.class, Record.class).contains(owner)) {
                lines.add("is " + name(owner));
            }
            if (owner.getName().startsWith("brink.")) {
                visible(owner.getDeclaredFields())
                        .forEach(field -> lines.add(access(field) + field.getName() + " " + name(field.getType())));
                visible(owner.getDeclaredMethods())
                        .filter(method ->
                                !List.of("equals", "hashCode", "toString").contains(method.getName()))
                        .filter(method ->
                                owner == type || !owner.isInterface() || !Modifier.isStatic(method.getModifiers()))
                        .forEach(method -> lines.add(access(method) + method.getName() + parameters(method) + " "
                                + name(method.getReturnType())));
            }
        });
        if (type.isInterface() && !type.isSealed()) {
            // A further abstract method would break those who implement it.
            Arrays.stream(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .forEach(method -> lines.add("requires " + method.getName() + parameters(method)));
        }
        return lines;
    }

    private static Stream<Class<?>> ancestry(Class<?> type) {
        // The supertypes of other people's classes are their business.
        Stream<Class<?>> parents = !type.getName().startsWith("brink.")
                ? Stream.of()
                : Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
        return Stream.concat(Stream.of(type), parents.flatMap(ApiSignatures::ancestry));
    }

    private static <M extends Member> Stream<M> visible(M[] members) {
        return Arrays.stream(members).filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String access(Member member) {
        return (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
                + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
    }

    private static String parameters(Executable executable) {
        return Arrays.stream(executable.getParameterTypes())
                .map(ApiSignatures::name)
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static String name(Class<?> type) {
        return type.getTypeName().replaceFirst("^java\\.(lang|util)\\.(?=[A-Z])", "");
    }
}
