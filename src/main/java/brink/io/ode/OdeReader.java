package brink.io.ode;

import brink.base.InputException;
import brink.io.foreign.Formulas;
import brink.io.foreign.Imported;
import brink.io.foreign.SignedVariables;
import brink.io.ode.OdeDeclarations.Declared;
import brink.io.ode.OdeDeclarations.Flag;
import brink.io.ode.OdeDeclarations.Kind;
import brink.io.text.InputFiles;
import brink.io.text.Text;
import brink.io.toml.SourceException;
import brink.model.Definition;
import brink.model.Definition.Intervention;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.model.Model;
import brink.model.ModelException;
import brink.model.Place;
import brink.model.expr.Algebra;
import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Unary;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads differential equations, with any Wiener noise, from an XPPAUT file. Every mistake has its line. */
public final class OdeReader {
    private static final int MAX_MEGABYTES = 1;

    private final OdeDeclarations file;
    private final OdeScope scope;
    private final double startTime;
    private final List<Term> derived = new ArrayList<>();
    private final List<Term> drift = new ArrayList<>();
    private final Map<String, List<Term>> effects = new LinkedHashMap<>();

    private OdeReader(OdeDeclarations file) {
        this.file = file;
        OdeStatement start = file.options.get("t0");
        startTime = start == null ? 0 : OdeFormula.evaluate(start);
        scope = new OdeScope(file, startTime);
    }

    public static Imported read(String text, String name) {
        if (text.length() > MAX_MEGABYTES * InputFiles.MEGABYTE) {
            throw new SourceException(1, 1, "An XPPAUT file is limited to " + MAX_MEGABYTES + " MB.", null);
        }
        List<String> lines = Text.withLineFeeds(text).lines().toList();
        OdeReader reader = new OdeReader(new OdeDeclarations(StatementSplitter.of(lines)));
        Definition definition =
                reader.definition(new Definition.Header(name, StatementSplitter.introduction(lines), "", ""));
        try {
            Model model = Model.of(definition);
            List<String> notes = OdeDifferences.notes(reader.file, reader.scope, model);
            SignedVariables.note(model).ifPresent(notes::add);
            notes.addAll(reader.file.notes);
            return new Imported(Document.of(model), notes);
        } catch (ModelException e) {
            throw reader.locate(e, definition);
        }
    }

    private Definition definition(Definition.Header header) {
        options();
        for (Declared quantity : file.all(Kind.FIXED)) {
            if (!OdeScope.isNoisy(scope.formula(quantity))) {
                derived.add(new Term(quantity.name(), Formulas.print(scope.formula(quantity))));
            }
        }
        file.all(Kind.VARIABLE).forEach(this::equation);
        file.all(Kind.FUNCTION).stream()
                .filter(function -> function.arguments().equals(List.of("t")))
                .forEach(function -> scope.read(function.formula()));
        if (drift.isEmpty()) {
            throw new SourceException(1, 1, "The file has no differential equation, such as x'=-x.", null);
        }
        file.auxiliaries.forEach(this::auxiliary);
        List<Intervention> interventions =
                file.flags.stream().map(this::intervention).toList();
        List<Parameter> parameters = file.all(Kind.PARAMETER).stream()
                .map(parameter -> Parameter.of(parameter.name(), OdeFormula.evaluate(parameter.formula())))
                .toList();
        List<Noise> noise = effects.entrySet().stream()
                .map(effect -> new Noise(effect.getKey(), effect.getValue()))
                .toList();
        if (noise.isEmpty()) {
            file.notes.add("These equations are deterministic. Add events or noise to see how the model fluctuates.");
        }
        return Definition.builder()
                .header(header)
                .parameters(parameters)
                .derived(derived)
                .species(species())
                .drift(drift)
                .noise(noise)
                .interventions(interventions)
                .build();
    }

    private void options() {
        file.options.forEach((option, value) -> {
            if (option.startsWith("meth") && OdeDeclarations.key(value.text()).startsWith("d")) {
                throw value.unsupported("Difference equations (meth=discrete)");
            }
            if (option.equals("fold")) {
                file.notes.add("Variables are not folded onto a circle (fold).");
            } else if (option.equals("t0") && startTime != 0) {
                file.notes.add("Time 0 in Brink is the file's t0.");
            } else {
                file.notes.add("XPPAUT's options for solving and plotting (@) were left out.");
            }
        });
    }

    private void equation(Declared variable) {
        Expr whole = scope.read(variable.formula());
        if (OdeDeclarations.key(variable.name()).equals("t")) {
            throw variable.formula().error("t is the time, and cannot be a variable.");
        }
        if (!isLinearInNoise(whole)) {
            throw variable.formula().unsupported("Equations that are not linear in their wiener noise");
        }
        Expr steady = OdeScope.isNoisy(whole) ? whole.substitute(v -> OdeScope.isNoisy(v) ? Algebra.ZERO : v) : whole;
        drift.add(new Term(variable.name(), Formulas.print(steady)));
        for (Declared process : file.all(Kind.WIENER)) {
            Expr.Variable wiener = scope.wiener(process);
            if (whole.uses(wiener::equals)) {
                effects.computeIfAbsent(process.name(), unused -> new ArrayList<>())
                        .add(new Term(variable.name(), print(Derivative.of(whole, wiener), variable.formula())));
            }
        }
    }

    private static boolean isLinearInNoise(Expr node) {
        List<Expr> noisy =
                Formulas.parts(node).stream().filter(OdeScope::isNoisy).toList();
        boolean passes = (node instanceof Unary unary && unary.function() == MathFunction.NEGATE)
                || (node instanceof Choice choice && !OdeScope.isNoisy(choice.condition()))
                || (node instanceof Binary binary
                        && switch (binary.operator()) {
                            case ADD, SUBTRACT -> true;
                            case MULTIPLY -> noisy.size() == 1;
                            case DIVIDE -> !OdeScope.isNoisy(binary.right());
                            default -> false;
                        });
        return noisy.isEmpty() || (passes && noisy.stream().allMatch(OdeReader::isLinearInNoise));
    }

    /** An auxiliary quantity is only output, so one that cannot be kept does not stop the import. */
    private void auxiliary(Declared quantity) {
        String name = quantity.name();
        String omitted = "The auxiliary quantity " + name + " was left out";
        try {
            Expr formula = scope.read(quantity.formula());
            boolean taken = name.equals("t")
                    || file.names.containsKey(OdeDeclarations.key(name))
                    || derived.stream().anyMatch(term -> term.name().equals(name));
            if (taken || !Parser.isName(name) || OdeScope.isNoisy(formula)) {
                file.notes.add(
                        omitted + (OdeScope.isNoisy(formula) ? ": it shows the noise." : ": its name cannot be used."));
            } else {
                derived.add(new Term(name, Formulas.print(formula)));
            }
        } catch (InputException e) {
            file.notes.add(omitted + ". " + e.getMessage());
        }
    }

    /** XPPAUT sets a flag's variables in turn and its parameters last. Brink sets all at once, so a formula takes in the variables set before it. */
    private Intervention intervention(Flag flag) {
        Map<String, Expr> values = new HashMap<>();
        Map<String, Term> set = new LinkedHashMap<>();
        for (Declared assignment : flag.assignments()) {
            String key = OdeDeclarations.key(assignment.name());
            Declared target = file.names.get(key);
            if (target == null || (target.kind() != Kind.VARIABLE && target.kind() != Kind.PARAMETER)) {
                throw assignment
                        .formula()
                        .unsupported("Flags that set \"" + assignment.name()
                                + "\", which is not a variable or a parameter,");
            }
            Expr value = scope.read(assignment.formula(), Map.copyOf(values));
            if (target.kind() == Kind.VARIABLE) {
                values.put(key, value);
            }
            set.put(key, new Term(target.name(), print(value, assignment.formula())));
        }
        // A condition that starts at zero, or is put back there, has not crossed it.
        Operator side = flag.upwards() ? Operator.GREATER_OR_EQUAL : Operator.LESS_OR_EQUAL;
        String when = print(new Binary(side, scope.read(flag.condition()), Algebra.ZERO), flag.condition());
        return new Intervention("", "", "", when, false, List.copyOf(set.values()));
    }

    private List<Species> species() {
        file.starts.forEach((key, start) -> {
            Declared target = file.names.get(key);
            if (target == null || target.kind() != Kind.VARIABLE) {
                throw start.formula().error("\"" + start.name() + "\" has a starting value but no equation.");
            }
        });
        List<Species> species = new ArrayList<>();
        for (Declared variable : file.all(Kind.VARIABLE)) {
            Declared start = file.starts.get(OdeDeclarations.key(variable.name()));
            species.add(new Species(variable.name(), start == null ? "0" : atStart(start.formula()), ""));
        }
        return species;
    }

    private String atStart(OdeStatement formula) {
        return print(scope.read(formula, Map.of("t", Algebra.number(startTime))), formula);
    }

    private static String print(Expr expression, OdeStatement source) {
        try {
            if (OdeScope.isNoisy(Formulas.bounded(expression))) {
                throw new InputException("Wiener noise may appear only in differential equations.");
            }
            return Formulas.print(expression);
        } catch (InputException e) {
            throw source.error(e.getMessage());
        }
    }

    private SourceException locate(ModelException mistake, Definition definition) {
        Place place = mistake.place();
        int index = place.index();
        if (index >= 0 && place.section() == Place.Section.INTERVENTIONS) {
            return file.flags.get(index).condition().error(mistake.getMessage());
        }
        String name = index < 0
                ? ""
                : switch (place.section()) {
                    case PARAMETERS -> definition.parameters().get(index).name();
                    case DERIVED -> derived.get(index).name();
                    case SPECIES -> definition.species().get(index).name();
                    case DRIFT -> drift.get(index).name();
                    default -> place.key();
                };
        Declared start = place.section() == Place.Section.SPECIES ? file.starts.get(OdeDeclarations.key(name)) : null;
        Declared declared = start != null ? start : file.names.get(OdeDeclarations.key(name));
        return (declared == null ? new OdeStatement("", 1, 1) : declared.formula()).error(mistake.getMessage());
    }
}
