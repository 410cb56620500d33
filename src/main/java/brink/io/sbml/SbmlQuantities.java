package brink.io.sbml;

import brink.base.InputException;
import brink.io.foreign.Formulas;
import brink.io.foreign.Names;
import brink.model.Definition.Term;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.ExplicitRule;
import org.sbml.jsbml.InitialAssignment;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.Symbol;

/**
 * What each species, compartment and parameter of an SBML model becomes, and what its id means in a formula. A species
 * that changes is held as a count, so an id that stands for its concentration means count / (size · volume).
 */
final class SbmlQuantities {
    enum Role {
        PARAMETER,
        /** Constant, but given by an initial assignment or by another quantity's starting value. */
        COMPUTED_ONCE,
        /** Given by an assignment rule. */
        DERIVED,
        STATE
    }

    private final Model model;
    private final MathReader math;
    private final Expr size;
    private final Map<String, Symbol> symbols = new LinkedHashMap<>();
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, Expr> locals = new HashMap<>();
    private final Map<String, Double> localValues = new HashMap<>();
    private final Map<String, ExplicitRule> rules = new HashMap<>();
    private final Map<String, InitialAssignment> assignments = new HashMap<>();
    private final Set<String> setByEvents = new HashSet<>();
    private final Set<String> used = new HashSet<>();

    /**
     * Classifies the quantities.
     *
     * @param size individuals per unit of amount
     * @param preferred names to use in place of some ids
     */
    SbmlQuantities(Model model, Expr size, Names pool, Map<String, String> preferred) {
        this.model = model;
        this.size = size;
        math = new MathReader(model);
        for (Symbol symbol : all(model)) {
            symbols.put(symbol.getId(), symbol);
            names.put(symbol.getId(), pool.claim(preferred.getOrDefault(symbol.getId(), symbol.getId())));
        }
        model.getListOfRules().forEach(rule -> once(rules, ((ExplicitRule) rule).getVariable(), (ExplicitRule) rule));
        model.getListOfInitialAssignments().forEach(first -> once(assignments, first.getVariable(), first));
        model.getListOfEvents()
                .forEach(event -> event.getListOfEventAssignments()
                        .forEach(assignment ->
                                setByEvents.add(target(assignment.getVariable()).getId())));
    }

    static List<Symbol> all(Model model) {
        List<Symbol> all = new ArrayList<>(model.getListOfSpecies());
        all.addAll(model.getListOfParameters());
        all.addAll(model.getListOfCompartments());
        return all;
    }

    String name(String id) {
        return names.getOrDefault(id, id);
    }

    /** Whether any formula read so far mentions it. */
    boolean isUsed(Symbol symbol) {
        return used.contains(symbol.getId());
    }

    @Nullable
    ExplicitRule rule(Symbol symbol) {
        return rules.get(symbol.getId());
    }

    Role role(Symbol symbol) {
        ExplicitRule rule = rule(symbol);
        if (rule != null) {
            return rule.isAssignment() ? Role.DERIVED : Role.STATE;
        }
        if (setByEvents.contains(symbol.getId())
                || (symbol instanceof Species s && !s.getBoundaryCondition() && !s.getConstant())) {
            return Role.STATE;
        }
        boolean converted = symbol instanceof Species s
                && hasVolume(s)
                && (s.isSetInitialConcentration() || !isAmount(s))
                && (varies(compartment(s)) || s.isSetInitialConcentration() == isAmount(s));
        return assignments.containsKey(symbol.getId()) || converted ? Role.COMPUTED_ONCE : Role.PARAMETER;
    }

    void declareLocal(Reaction reaction, LocalParameter local, String name) {
        locals.put(reaction.getId() + " " + local.getId(), Formulas.name(name));
        localValues.put(name, local.getValue());
    }

    Expr read(@Nullable ASTNode formula) {
        return math.read(formula, this::now);
    }

    /** A reaction's kinetic law, in amount per unit time. */
    Expr law(Reaction reaction) {
        return law(reaction, this::now);
    }

    /** The starting value of what Brink holds under a quantity's name. */
    Expr start(Symbol symbol) {
        InitialAssignment assignment = assignments.get(symbol.getId());
        if (assignment != null) {
            return Algebra.multiply(math.read(assignment.getMath(), this::atFirst), scale(symbol, this::atFirst));
        }
        Expr value = Algebra.number(value(symbol));
        if (!(symbol instanceof Species species)) {
            return value;
        }
        boolean concentration = species.isSetInitialConcentration() && hasVolume(species);
        Expr amount = concentration ? Algebra.multiply(value, atFirst(species.getCompartment())) : value;
        if (role(symbol) == Role.STATE) {
            return Algebra.multiply(amount, size);
        }
        return isAmount(species) || holdsAmount(species)
                ? amount
                : Algebra.divide(value, atFirst(species.getCompartment()));
    }

    /** The number that a parameter or a compartment starts at. */
    double firstValue(Symbol symbol) {
        return Formulas.bounded(numberAtFirst(symbol.getId()))
                .substitute(this::localValue)
                .evaluate(new double[0], new double[0], 0);
    }

    /** The formula for what Brink holds, where {@code value} is what the id is to mean. */
    Term term(Symbol target, Expr value) {
        return new Term(name(target.getId()), Formulas.print(Algebra.multiply(value, scale(target))));
    }

    /** What Brink holds under a quantity's name, for each unit of what its id means. */
    Expr scale(Symbol symbol) {
        return scale(symbol, this::now);
    }

    /** Whether the id is a concentration in a compartment whose volume changes. */
    boolean isDiluted(Symbol symbol) {
        return symbol instanceof Species species && !isAmount(species) && varies(compartment(species));
    }

    /** A compartment with no size has size 1. */
    static double value(Symbol symbol) {
        if (symbol.isSetValue() && !Double.isNaN(symbol.getValue())) {
            return symbol.getValue();
        }
        if (symbol instanceof Compartment) {
            return 1;
        }
        throw new InputException("The " + symbol.getElementName() + " \"" + symbol.getId() + "\" has no value.");
    }

    Symbol target(String id) {
        Symbol symbol = symbols.get(id);
        if (symbol == null) {
            throw model.findNamedSBase(id) instanceof SpeciesReference
                    ? SbmlVocabulary.unsupported("Stoichiometries set by a rule or an assignment (\"" + id + "\")")
                    : new InputException("\"" + id + "\" is not defined.");
        }
        return symbol;
    }

    private Expr law(Reaction reaction, Function<String, Expr> global) {
        if (!reaction.isSetKineticLaw()) {
            throw new InputException("It has no kinetic law, so its rate is unknown.");
        }
        return math.read(reaction.getKineticLaw().getMath(), id -> {
            Expr local = locals.get(reaction.getId() + " " + id);
            return local != null ? local : global.apply(id);
        });
    }

    private Expr now(String id) {
        Symbol symbol = symbols.get(id);
        if (symbol == null) {
            return id.equals(MathReader.TIME) ? Expr.Variable.TIME : other(id, this::now);
        }
        used.add(id);
        return Algebra.divide(Formulas.name(name(id)), scale(symbol, this::now));
    }

    private Expr atFirst(String id) {
        Symbol symbol = symbols.get(id);
        if (symbol == null) {
            return id.equals(MathReader.TIME) ? Algebra.ZERO : other(id, this::atFirst);
        }
        used.add(id);
        ExplicitRule rule = rule(symbol);
        if (rule != null && rule.isAssignment()) {
            return math.read(rule.getMath(), this::atFirst);
        }
        Expr held = role(symbol) == Role.STATE ? start(symbol) : Formulas.name(name(id));
        return Algebra.divide(held, scale(symbol, this::atFirst));
    }

    private Expr numberAtFirst(String id) {
        Symbol symbol = symbols.get(id);
        if (symbol == null) {
            return id.equals(MathReader.TIME) ? Algebra.ZERO : other(id, this::numberAtFirst);
        }
        ExplicitRule rule = rule(symbol);
        MathContainer formula = rule != null && rule.isAssignment() ? rule : assignments.get(id);
        if (formula != null) {
            return math.read(formula.getMath(), this::numberAtFirst);
        }
        Expr value = Algebra.number(value(symbol));
        if (symbol instanceof Species species
                && hasVolume(species)
                && species.isSetInitialConcentration() == isAmount(species)) {
            Expr volume = numberAtFirst(species.getCompartment());
            return isAmount(species) ? Algebra.multiply(value, volume) : Algebra.divide(value, volume);
        }
        return value;
    }

    private Expr localValue(Expr.Variable local) {
        return Algebra.number(localValues.getOrDefault(local.name(), Double.NaN));
    }

    private Expr other(String id, Function<String, Expr> global) {
        Object found = model.findNamedSBase(id);
        if (found instanceof Reaction reaction) {
            return law(reaction, global);
        }
        if (found instanceof SpeciesReference reference) {
            return Algebra.number(ReactionEvents.stoichiometry(reference));
        }
        throw new InputException("\"" + id + "\" is not defined.");
    }

    private Expr scale(Symbol symbol, Function<String, Expr> meanings) {
        if (!(symbol instanceof Species species) || !holdsAmount(species)) {
            return Algebra.ONE;
        }
        Expr volume = isAmount(species) ? Algebra.ONE : meanings.apply(species.getCompartment());
        return role(symbol) == Role.STATE ? Algebra.multiply(volume, size) : volume;
    }

    /** A fixed species is held as its id means it, unless a changing volume dilutes it. */
    private boolean holdsAmount(Species species) {
        return role(species) == Role.STATE || (role(species) != Role.DERIVED && isDiluted(species));
    }

    private boolean isAmount(Species species) {
        return species.getHasOnlySubstanceUnits() || !hasVolume(species);
    }

    private boolean hasVolume(Species species) {
        return compartment(species).getSpatialDimensions() != 0;
    }

    private boolean varies(Symbol symbol) {
        return rules.containsKey(symbol.getId()) || setByEvents.contains(symbol.getId());
    }

    private Compartment compartment(Species species) {
        if (symbols.get(species.getCompartment()) instanceof Compartment compartment) {
            return compartment;
        }
        throw new InputException("The compartment of the species \"" + species.getId() + "\" is not defined.");
    }

    private <T> void once(Map<String, T> byTarget, String id, T entry) {
        if (byTarget.put(target(id).getId(), entry) != null) {
            throw new InputException("\"" + id + "\" has two rules, or two initial assignments.");
        }
    }
}
