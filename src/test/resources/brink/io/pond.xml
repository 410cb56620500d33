<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1">
  <model id="pond" name="Étang" metaid="m" substanceUnits="item" timeUnits="day">
    <notes><body xmlns="http://www.w3.org/1999/xhtml"><p>Fish in a <b>pond</b>.</p><p>With stocking.</p></body></notes>
    <listOfFunctionDefinitions>
      <functionDefinition id="saturating">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar><ci>x</ci></bvar>
            <bvar><ci>half</ci></bvar>
            <apply><divide/><ci>x</ci><apply><plus/><ci>half</ci><ci>x</ci></apply></apply>
          </lambda>
        </math>
      </functionDefinition>
    </listOfFunctionDefinitions>
    <listOfUnitDefinitions>
      <unitDefinition id="day">
        <listOfUnits><unit kind="second" exponent="1" scale="0" multiplier="86400"/></listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment id="water" spatialDimensions="3" size="2" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="F" name="Fish" sboTerm="SBO:0000247" compartment="water" initialConcentration="15"
               hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="E" compartment="water" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="food" compartment="water" initialAmount="8"
               hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="algae" compartment="water" initialConcentration="1.5"
               hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="k" value="0.5" constant="true"/>
      <parameter id="t" value="25" constant="true"/>
      <parameter id="total" constant="false"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="E">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn type="integer">4</cn><ci>F</ci></apply></math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfRules>
      <assignmentRule variable="total">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>F</ci><ci>E</ci></apply></math>
      </assignmentRule>
      <rateRule variable="algae">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><minus/><cn type="rational">1<sep/>4</cn><ci>algae</ci></apply></math>
      </rateRule>
    </listOfRules>
    <listOfReactions>
      <reaction id="spawn" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="F" stoichiometry="1" constant="true"/>
          <speciesReference species="food" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="F" stoichiometry="1" constant="true"/>
          <speciesReference species="E" stoichiometry="3" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>k</ci><ci>F</ci><apply><ci>saturating</ci><ci>food</ci><cn>12</cn></apply></apply>
          </math>
          <listOfLocalParameters><localParameter id="k" value="3"/></listOfLocalParameters>
        </kineticLaw>
      </reaction>
      <reaction id="hatch" reversible="true" fast="false">
        <listOfReactants><speciesReference species="E" stoichiometry="1" constant="true"/></listOfReactants>
        <listOfProducts><speciesReference species="F" stoichiometry="1" constant="true"/></listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci>water</ci>
              <apply>
                <minus/>
                <apply><times/><ci>k</ci><ci>E</ci></apply>
                <apply><times/><cn type="e-notation">1<sep/>-1</cn><ci>F</ci></apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
    <listOfEvents>
      <event id="stock" useValuesFromTriggerTime="true">
        <trigger initialValue="true" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><geq/><csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol><ci>t</ci></apply>
          </math>
        </trigger>
        <listOfEventAssignments>
          <eventAssignment variable="F"><math xmlns="http://www.w3.org/1998/Math/MathML"><cn>50</cn></math></eventAssignment>
        </listOfEventAssignments>
      </event>
      <event id="cull" useValuesFromTriggerTime="true">
        <trigger initialValue="true" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><gt/><ci>total</ci><cn>500</cn></apply></math>
        </trigger>
        <listOfEventAssignments>
          <eventAssignment variable="E"><math xmlns="http://www.w3.org/1998/Math/MathML"><cn>0</cn></math></eventAssignment>
        </listOfEventAssignments>
      </event>
    </listOfEvents>
  </model>
</sbml>
