// The row operations that mattered at one prime, to be done again at eight more.
#pragma once

#include "matrix.hpp"

namespace magyari {

struct Step {
    Matrix matrix;
    std::vector<Row> results;  // the new polynomials by falling head, with their tails in `columns`
    std::vector<u32> columns;
};

class Trace {
public:
    Trace() = default;
    explicit Trace(std::span<const u32> words);
    std::vector<u32> serialized() const;

    std::vector<u32> input_sizes;

    // Keeps a step, less its unused reducers and the columns that only they touch.
    void add(Step step, const std::vector<bool>& used);
    // Names the polynomials that `replay` returns, and drops the rows that they do not depend on.
    void finish(const std::vector<PolynomialId>& wanted);

    // From the coefficients of the inputs to those of the outputs' tails, all largest term first.
    // A prime at which a step turns out otherwise than it was learnt loses its lane.
    Vector replay(const Vector& inputs, Field& field, Poll& poll) const;

private:
    template <class Self, class Visit>
    static void visit_parts(Self& trace, Visit visit);

    std::vector<Step> steps;
    std::vector<PolynomialId> outputs;
};

}  // namespace magyari
