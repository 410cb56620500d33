package brink.analysis.landscape.internal.grid;

import java.util.Arrays;

/** A binary heap of node numbers whose keys can be lowered, which {@link java.util.PriorityQueue} does not offer. */
final class NodeHeap {
    private final int[] places;
    private int[] nodes = new int[1024];
    private double[] keys = new double[1024];
    private int size;

    NodeHeap(int nodeCount) {
        places = new int[nodeCount];
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Adds a node, or lowers its key. */
    void offer(int node, double key) {
        int place = places[node];
        if (place == 0) {
            place = ++size;
            if (size == nodes.length) {
                nodes = Arrays.copyOf(nodes, 2 * size);
                keys = Arrays.copyOf(keys, 2 * size);
            }
        }
        for (; place > 1 && keys[place / 2] > key; place /= 2) {
            put(place, nodes[place / 2], keys[place / 2]);
        }
        put(place, node, key);
    }

    /** Removes the node with the least key. It must not be offered again. */
    int poll() {
        int least = nodes[1];
        int node = nodes[size];
        double key = keys[size--];
        int place = 1;
        for (int child = 2; child <= size; child = 2 * place) {
            if (child < size && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= key) {
                break;
            }
            put(place, nodes[child], keys[child]);
            place = child;
        }
        put(place, node, key);
        return least;
    }

    private void put(int place, int node, double key) {
        nodes[place] = node;
        keys[place] = key;
        places[node] = place;
    }
}
