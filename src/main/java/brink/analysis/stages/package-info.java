/** The demography of stage-structured models: growth rates, stable stages, elasticities and generation times. */
package brink.analysis.stages;
