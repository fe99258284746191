// A square matrix modulo eight primes that is applied to a vector over and over.
#pragma once

#include <span>
#include <utility>

#include "../lanes/field.hpp"
#include "../poll.hpp"

namespace magyari {

struct SparseRow {
    std::vector<u32> columns;  // left empty if the row is dense, from column 0 on
    Vector values;

    const u32* positions() const { return columns.empty() ? nullptr : columns.data(); }
    size_t column(size_t index) const { return columns.empty() ? index : columns[index]; }
    size_t extent() const { return values.empty() ? 0 : column(values.size() - 1) + 1; }
};

// Sparse rows are applied at all eight primes at once. Dense ones would then overflow the cache, so
// they are applied prime by prime, with eight rows across the lanes and many steps at a stretch.
class Operator {
public:
    using Copies = std::vector<std::pair<u32, u32>>;  // rows that are unit vectors: to and from
    using Rows = std::vector<std::pair<u32, SparseRow>>;

    Operator(Copies copies, Rows rows);

    // How many powers are best made at a stretch.
    size_t stretch() const { return panels.empty() ? 2 : 12; }
    // Fills `powers` with M v, M^2 v, and so on.
    void orbit(const Vector& vector, std::span<Vector> powers, const Field& field, Poll& poll) const;

private:
    struct Panel {
        std::vector<u32> targets;         // up to eight rows
        std::array<Vector, LANES> cells;  // by prime, then by column
    };

    void orbit_by_panels(const Vector& vector, std::span<Vector> powers, size_t lane, const Field& field,
                         Poll& poll) const;

    Copies copies;
    std::vector<Panel> panels;
    std::vector<u32> targets, ends, columns;
    Vector values;
};

}  // namespace magyari
