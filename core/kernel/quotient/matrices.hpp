// The multiplication matrices of magyari.algebra.quotient.Quotient, modulo eight primes.
#pragma once

#include <optional>

#include "../numbers/integers.hpp"
#include "../poll.hpp"

namespace magyari {

// The part that is the same at every prime.
struct Recipes {
    u32 degree;
    std::vector<std::vector<u32>> products;
    std::vector<std::vector<u32>> given_columns;
    Integers given_values;  // row by row: the denominator, then the numerators
    std::vector<std::pair<u32, u32>> derived;  // variable and source
};

struct SparseRow {
    std::vector<u32> columns;  // left empty if the row is dense, from column 0 on
    Vector values;

    const u32* positions() const { return columns.empty() ? nullptr : columns.data(); }
    size_t column(size_t index) const { return columns.empty() ? index : columns[index]; }
};

// The matrix of a linear form. Rows that are unit vectors, as most are for a variable, cost a copy.
class Operator {
public:
    void apply(const Vector& in, Vector& out, const Field& field) const;
    std::vector<u32> dense() const;  // row by row, at the first prime

private:
    friend class Matrices;
    std::vector<std::pair<u32, u32>> copies;  // to and from
    std::vector<std::pair<u32, SparseRow>> rows;
};

class Matrices {
public:
    Matrices(const Recipes& recipes, const Primes& primes);

    const Recipes& recipes;
    Field field;

    // A row vector times the matrix of a variable.
    SparseRow multiply(const SparseRow& vector, u32 variable, Poll& poll);
    Operator linear_form(const std::vector<long long>& weights, Poll& poll);
    // Frees the derived rows. They are made again if they are needed.
    void forget_derived();

private:
    void derive(std::vector<u32> wanted, Poll& poll);
    std::vector<u32> missing(const SparseRow& vector, u32 variable) const;
    void accumulate(const SparseRow& vector, u32 variable);
    SparseRow collect();

    std::vector<std::optional<SparseRow>> rows;
    std::vector<Sums> sums;
};

}  // namespace magyari
