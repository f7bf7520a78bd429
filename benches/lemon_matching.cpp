// Prints the size of LEMON's maximum matching of the DIMACS graph on standard input, and the
// processor time that it takes besides reading. matching.py compiles and runs it.

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>

int main() {
    int vertices, edges;
    if (std::scanf(" p edge %d %d", &vertices, &edges) != 2) return 2;
    lemon::SmartGraph graph;
    for (int i = 0; i < vertices; i++) graph.addNode();
    for (int u, v; std::scanf(" e %d %d", &u, &v) == 2;) {
        graph.addEdge(graph.nodeFromId(u - 1), graph.nodeFromId(v - 1));
    }

    int size = 0;
    double least = INFINITY;
    // A long run is steady enough by itself.
    for (int run = 0; run < 3 && (run == 0 || least < 2); run++) {
        std::clock_t began = std::clock();
        lemon::MaxMatching<lemon::SmartGraph> matching(graph);
        matching.run();
        size = matching.matchingSize();
        least = std::min(least, double(std::clock() - began) / CLOCKS_PER_SEC);
    }
    std::printf("%d %f\n", size, least);
}
