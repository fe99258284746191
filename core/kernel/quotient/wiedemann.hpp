// Minimal polynomials and rational univariate representations from Wiedemann sequences.
#pragma once

#include "matrices.hpp"

namespace magyari {

// The sequences are  start * M_x * T^k * functional,  with T the matrix of a linear form.
class Wiedemann {
public:
    // `start` and the random functional are the same integers at every prime, so that all primes
    // reduce one rational computation.
    Wiedemann(Matrices& matrices, const std::vector<long long>& form, const std::vector<u32>& start, u64 seed,
              Poll& poll);

    // Replaces the functional by one for each polynomial: that polynomial in a variable's matrix, applied to
    // it.
    void split(u32 variable, const std::vector<const Integers*>& polynomials, Poll& poll);

    // For one functional: the monic minimal polynomial m of T without its leading 1, and then, if asked
    // for, each variable's numerator over m'. All have deg m coefficients, the highest first.
    Vector parametrize(size_t part, bool with_coordinates, Poll& poll);

private:
    Matrices& matrices;
    Field& field;
    Operator form;
    std::vector<SparseRow> readers;  // start, then start * M_x for each variable
    std::vector<Vector> functionals;
};

}  // namespace magyari
