#include "shapes.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace magyari {
namespace {

// Until `finish`, columns are numbered as they are met and Row::tail is an index into `tails`.
class MatrixBuilder {
public:
    explicit MatrixBuilder(Shapes& shapes) : shapes(shapes) {}

    Matrix matrix;
    std::vector<Monomial> labels;

    u32 column(Monomial monomial) {
        if (column_of.size() <= monomial) column_of.resize(2 * shapes.monomials.size(), NOTHING);
        if (column_of[monomial] == NOTHING) {
            column_of[monomial] = u32(labels.size());
            labels.push_back(monomial);
        }
        return column_of[monomial];
    }

    Row row(PolynomialId polynomial, Monomial head) {
        const Shape& shape = shapes.polynomials.at(polynomial);
        Monomial multiplier = shapes.monomials.quotient(head, shape.lead);
        auto [place, is_new] = tail_of.try_emplace(u64(multiplier) << 32 | shape.support, u32(tails.size()));
        if (is_new) tails.emplace_back();
        auto& tail = tails[place->second];
        const auto& support = shapes.supports[shape.support];
        while (tail.size() < shape.length)
            tail.push_back(column(shapes.monomials.product(multiplier, support[tail.size()])));
        return {polynomial, column(head), place->second, shape.length};
    }

    LabelledMatrix finish() {
        std::vector<u32> rising(labels.size()), rank(labels.size()), renumbered(labels.size(), NOTHING);
        std::iota(rising.begin(), rising.end(), 0);
        std::ranges::sort(rising, [&](u32 a, u32 b) { return shapes.monomials.less(labels[a], labels[b]); });
        for (u32 i = 0; i < rising.size(); ++i) rank[rising[i]] = i + 1;

        // A head lies above its own tail, so falling tail tops put a row after all that feed its head.
        auto turn = [&](const Row& row) {
            return std::tuple(row.length ? rank[tails[row.tail][row.length - 1]] : 0, row.tail, row.head);
        };
        std::ranges::sort(matrix.reducers, std::greater{}, turn);

        matrix.width = u32(labels.size());
        u32 next = matrix.width;
        for (const Row& row : matrix.reducers) renumbered[row.head] = --next;
        std::vector<Monomial> free_monomials;
        for (u32 old : rising) {
            if (renumbered[old] != NOTHING) continue;
            renumbered[old] = matrix.free_width++;
            free_monomials.push_back(labels[old]);
        }

        std::vector<u32> starts;
        for (auto& tail : tails) {
            if ((matrix.columns.size() + tail.size()) >> 32) throw std::bad_alloc();
            starts.push_back(u32(matrix.columns.size()));
            for (u32 old : std::exchange(tail, {})) matrix.columns.push_back(renumbered[old]);
        }
        for (auto* rows : {&matrix.reducers, &matrix.targets})
            for (Row& row : *rows) row = {row.polynomial, renumbered[row.head], starts[row.tail], row.length};
        return {std::move(matrix), std::move(free_monomials)};
    }

private:
    Shapes& shapes;
    std::vector<u32> column_of;
    std::vector<std::vector<u32>> tails;
    std::unordered_map<u64, u32> tail_of;  // by multiplier and support
};

}  // namespace

LabelledMatrix preprocess(Shapes& shapes, const std::vector<Multiple>& targets, const Division& division,
                          bool keep_heads, Poll& poll) {
    MatrixBuilder builder(shapes);
    if (keep_heads)
        for (auto [polynomial, head] : targets) builder.column(head);
    size_t next = builder.labels.size();
    for (auto [polynomial, head] : targets) {
        poll();
        if (keep_heads || division.reducer(head) != polynomial)
            builder.matrix.targets.push_back(builder.row(polynomial, head));
    }
    for (; next < builder.labels.size(); ++next) {
        if (next % 64 == 0) poll();
        Monomial monomial = builder.labels[next];
        PolynomialId reducer = division.reducer(monomial);
        if (reducer != NOTHING) builder.matrix.reducers.push_back(builder.row(reducer, monomial));
    }
    return builder.finish();
}

}  // namespace magyari
