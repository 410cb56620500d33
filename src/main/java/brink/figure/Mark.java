package brink.figure;

/** Something drawn in data coordinates. Points that are not finite are left out. */
public sealed interface Mark
        permits Line, Polygon, Band, Markers, ErrorBars, Bars, Arrows, Rule, Label, Dots, HeatMap {}
