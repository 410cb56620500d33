/** Runs the cells of {@code brink sweep} on Apache Spark. Built only by the Maven profile {@code spark}. */
package brink.spark;
