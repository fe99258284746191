// The multiplication matrices of magyari.algebra.quotient.Quotient, modulo eight primes.
#pragma once

#include <optional>

#include "../numbers/integers.hpp"
#include "operator.hpp"

namespace magyari {

// The part that is the same at every prime.
struct Recipes {
    u32 degree;
    std::vector<std::vector<u32>> products;
    std::vector<std::vector<u32>> given_columns;
    std::vector<std::pair<u32, u32>> derived;  // variable and source
};

class Matrices {
public:
    // Row by row: the denominator, then the numerators.
    Matrices(const Recipes& recipes, const Primes& primes, const Integers& fractions);
    // From the replay of a trace: the tails of the basis, which are the given rows reversed and negated.
    Matrices(const Recipes& recipes, const Primes& primes, u32 lucky, std::span<const Residues> tails);

    const Recipes& recipes;
    Field field;

    // A row vector times the matrix of a variable.
    SparseRow multiply(const SparseRow& vector, u32 variable, Poll& poll);
    Operator linear_form(const std::vector<long long>& weights, Poll& poll);
    // The same matrix at the first prime, row by row.
    std::vector<u32> dense(const std::vector<long long>& weights, Poll& poll);
    // Frees the derived rows. They are made again if they are needed.
    void forget_derived();

private:
    Matrices(const Recipes& recipes, const Primes& primes);
    void give(size_t index, Vector values);
    SparseRow form_row(const std::vector<long long>& weights, u32 position, Poll& poll);
    void derive(std::vector<u32> wanted, Poll& poll);
    std::vector<u32> missing(const SparseRow& vector, u32 variable) const;
    void accumulate(const SparseRow& vector, u32 variable);
    SparseRow collect();

    std::vector<std::optional<SparseRow>> rows;
    std::vector<Sums> sums;
};

}  // namespace magyari
