// Times one peer on one graph: peers lemon|boost FILE
//
// FILE holds two int32 (nodes, arcs), then the int32 sources, the int32 targets, the float64
// weights and the int32 tokens, ordered by source. LEMON ignores the tokens. Each line read from
// standard input asks for one run, which prints the largest circuit mean or ratio and the CPU
// seconds. Building the peer's graph is not timed.

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/howard_cycle_ratio.hpp>
#include <lemon/howard_mmc.h>
#include <lemon/static_graph.h>

#include <cstdint>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <iostream>
#include <limits>
#include <string>
#include <utility>
#include <vector>

struct Problem {
    int nodes = 0;
    std::vector<std::pair<int, int>> arcs;
    std::vector<double> weights;
    std::vector<std::int32_t> tokens;
};

template <typename Item>
std::vector<Item> read_items(std::istream& file, std::size_t count) {
    std::vector<Item> items(count);
    file.read(reinterpret_cast<char*>(items.data()), count * sizeof(Item));
    return items;
}

Problem read_problem(const char* path) {
    std::ifstream file(path, std::ios::binary);
    file.exceptions(std::ios::failbit);
    const auto sizes = read_items<std::int32_t>(file, 2);
    const auto sources = read_items<std::int32_t>(file, sizes[1]);
    const auto targets = read_items<std::int32_t>(file, sizes[1]);
    Problem problem{sizes[0], {}, read_items<double>(file, sizes[1]),
                    read_items<std::int32_t>(file, sizes[1])};
    for (int arc = 0; arc < sizes[1]; ++arc) problem.arcs.emplace_back(sources[arc], targets[arc]);
    return problem;
}

template <typename Solver>
void serve(Solver solve) {
    std::puts("ready");
    std::fflush(stdout);
    for (std::string request; std::getline(std::cin, request);) {
        const std::clock_t start = std::clock();
        const double mean = solve();
        std::printf("%.17g %.9f\n", mean, double(std::clock() - start) / CLOCKS_PER_SEC);
        std::fflush(stdout);
    }
}

void serve_lemon(const Problem& problem) {
    using Costs = lemon::StaticDigraph::ArcMap<double>;
    lemon::StaticDigraph graph;
    graph.build(problem.nodes, problem.arcs.begin(), problem.arcs.end());
    Costs costs(graph);
    // LEMON minimises.
    for (int arc = 0; arc < graph.arcNum(); ++arc) costs[graph.arc(arc)] = -problem.weights[arc];
    serve([&] {
        lemon::HowardMmc<lemon::StaticDigraph, Costs> howard(graph, costs);
        howard.findCycleMean();
        return -howard.cycleMean();
    });
}

// Boost's default tolerance, 0.005, stops at circuits that are not the best.
struct FineTolerance : boost::mcr_float<double> {
    static double epsilon() { return -1e-10; }
};

struct Arc {
    double weight;
    double length;
};

void serve_boost(const Problem& problem) {
    using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc,
                                                     boost::no_property, unsigned, unsigned>;
    std::vector<Arc> arcs;
    for (std::size_t arc = 0; arc < problem.arcs.size(); ++arc)
        arcs.push_back({problem.weights[arc], double(problem.tokens[arc])});
    Graph graph(boost::edges_are_sorted, problem.arcs.begin(), problem.arcs.end(), arcs.begin(),
                problem.nodes);
    // This serves for means too: given a tolerance, maximum_cycle_mean minimises in Boost 1.74.
    serve([&] {
        std::vector<Graph::edge_descriptor>* no_circuit = nullptr;
        return boost::maximum_cycle_ratio(graph, get(boost::vertex_index, graph),
                                          get(&Arc::weight, graph), get(&Arc::length, graph),
                                          no_circuit, FineTolerance());
    });
}

int main(int count, char** arguments) {
    const std::string peer = count == 3 ? arguments[1] : "";
    if (peer != "lemon" && peer != "boost") {
        std::fputs("usage: peers lemon|boost FILE\n", stderr);
        return 2;
    }
    const Problem problem = read_problem(arguments[2]);
    peer == "lemon" ? serve_lemon(problem) : serve_boost(problem);
}
