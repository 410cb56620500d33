package brink.io.sbml;

import brink.base.InputException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The elements and attributes of SBML that Brink understands, and the names of those that it does not. */
final class SbmlVocabulary {
    static final String MATHML = "http://www.w3.org/1998/Math/MathML";
    static final String SYMBOLS = "http://www.sbml.org/sbml/symbols/";
    /** The namespace of Brink's annotations. */
    static final String BRINK = "urn:brink:model:1";

    static final Pattern NUMBER = Pattern.compile("[-+]?((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|INF)|NaN");
    static final Pattern ID = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    static final Map<String, String> UNSUPPORTED = Map.of(
            "algebraicRule", "Algebraic rules",
            "constraint", "Constraints",
            "factorial", "Factorials");

    /** They describe a model without changing what it does. */
    static final Set<String> DESCRIPTIVE = words("""
            notes annotation annotation-xml listOfSpeciesTypes listOfCompartmentTypes
            metaid sboTerm speciesType compartmentType outside charge""");

    static final Set<String> ELEMENTS = words("""
            sbml model listOfFunctionDefinitions functionDefinition listOfUnitDefinitions unitDefinition listOfUnits
            unit listOfCompartments compartment listOfSpecies species listOfParameters parameter
            listOfInitialAssignments initialAssignment listOfRules assignmentRule rateRule listOfConstraints
            listOfReactions reaction listOfReactants listOfProducts listOfModifiers speciesReference
            modifierSpeciesReference kineticLaw listOfLocalParameters localParameter listOfEvents event trigger
            listOfEventAssignments eventAssignment delay priority stoichiometryMath""");

    static final Set<String> MATH = words("""
            math apply ci cn csymbol lambda bvar degree logbase piecewise piece otherwise semantics true false pi
            exponentiale infinity notanumber plus minus times divide power root abs exp ln log floor ceiling min max
            rem quotient eq neq gt lt geq leq and or xor not implies sin cos tan sec csc cot sinh cosh tanh sech csch
            coth arcsin arccos arctan arcsec arccsc arccot arcsinh arccosh arctanh arcsech arccsch arccoth""");

    static final Set<String> NUMERIC = words("""
            size spatialDimensions initialAmount initialConcentration value stoichiometry exponent scale multiplier
            offset level version""");

    static final Set<String> BOOLEAN = words("""
            constant hasOnlySubstanceUnits boundaryCondition reversible fast initialValue persistent
            useValuesFromTriggerTime""");

    static final Set<String> TEXTUAL = words("""
            id name kind units substanceUnits timeUnits volumeUnits areaUnits lengthUnits extentUnits compartment
            species symbol variable""");

    private static final Map<String, String> REQUIRED = Map.of(
            "species",
            "id compartment",
            "compartment",
            "id",
            "parameter",
            "id",
            "localParameter",
            "id",
            "reaction",
            "id",
            "functionDefinition",
            "id",
            "unitDefinition",
            "id",
            "unit",
            "kind",
            "speciesReference",
            "species",
            "sbml",
            "level version");

    /** Level 3 has no defaults. These are the attributes whose absence would leave the meaning open. */
    private static final Map<String, String> REQUIRED_IN_LEVEL_3 = Map.of(
            "species", "hasOnlySubstanceUnits boundaryCondition",
            "unit", "exponent scale multiplier",
            "reaction", "reversible",
            "trigger", "initialValue");

    private SbmlVocabulary() {}

    /** The attributes that an element must have. */
    static List<String> required(String element, boolean level3) {
        String names = REQUIRED.getOrDefault(element, "") + " "
                + (level3 ? REQUIRED_IN_LEVEL_3.getOrDefault(element, "") : "");
        return names.isBlank() ? List.of() : List.of(names.strip().split(" "));
    }

    /** The subject is plural, as in "Fast reactions". */
    static InputException unsupported(String subject) {
        return new InputException(subject + " are not supported.");
    }

    private static Set<String> words(String text) {
        return Set.of(text.strip().split("\\s+"));
    }
}
