/** The report: everything about one workspace on one self-contained HTML page. */
package brink.view.report;
