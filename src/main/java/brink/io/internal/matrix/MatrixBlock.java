package brink.io.internal.matrix;

import java.util.List;

/**
 * One block of numbers from a table: a square matrix, or a single column of counts.
 *
 * @param title of the block, its sheet or its file
 * @param names of its rows; empty if it has none
 */
record MatrixBlock(String title, List<String> names, double[][] entries) {
    int size() {
        return entries.length;
    }

    boolean isColumn() {
        return entries.length > 1 && entries[0].length == 1;
    }
}
