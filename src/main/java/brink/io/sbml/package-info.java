/** The Systems Biology Markup Language: Levels 2 and 3 in, through JSBML, and Level 3 Version 2 out. */
package brink.io.sbml;
