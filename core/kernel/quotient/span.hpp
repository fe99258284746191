// The linear algebra of FGLM: is a monomial's normal form a combination of the earlier ones?
#pragma once

#include "../lanes/echelon.hpp"
#include "matrices.hpp"

namespace magyari {

// A row of the elimination holds a normal form in its high columns and, in the low ones, how it was
// combined from those of the kept monomials.
class Span {
public:
    // Keeps `start`, the normal form of 1, as monomial 0.
    Span(Matrices& matrices, const std::vector<u32>& start)
        : matrices(matrices), tags(matrices.recipes.degree + 1), echelon(matrices.field, 2 * tags) {
        SparseRow form;
        for (u32 entry : start) form.values.push_back(matrices.field.integer(entry));
        form.values.resize(matrices.recipes.degree);
        test(std::move(form));
    }

    // Tries a kept monomial times a variable. It is kept too, or else the result says which combination
    // of the kept monomials must be added to it to give zero.
    std::optional<Vector> extend(size_t parent, u32 variable, Poll& poll) {
        return test(matrices.multiply(kept.at(parent), variable, poll));
    }

private:
    std::optional<Vector> test(SparseRow form) {
        Vector row(2 * tags);
        row[kept.size()] = everywhere(1);
        for (size_t i = 0; i < form.values.size(); ++i) row[tags + form.column(i)] = form.values[i];
        size_t pivot = echelon.reduce(row);
        if (pivot == echelon.NONE || pivot < tags)
            return Vector(row.begin(), row.begin() + std::ptrdiff_t(kept.size()));
        echelon.keep(row, pivot);
        kept.push_back(std::move(form));
        return {};
    }

    Matrices& matrices;
    size_t tags;
    Echelon<Residues> echelon;
    std::vector<SparseRow> kept;
};

}  // namespace magyari
