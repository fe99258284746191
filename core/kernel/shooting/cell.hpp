// The data of a shot. physics/levels/shooting/pruefer.py does the same in Arb, and docs/derivations.md has the bounds.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "../poll.hpp"
#include "wide.hpp"

namespace magyari::shooting {

constexpr size_t MOST_COEFFICIENTS = 160;
constexpr double WIDE_UNIT = 0x1p-101;
constexpr double TINY = 0x1p-900;  // more than all that underflows in one step

using Scalar = Wide<double>;

// A function on [-1, 1] that is within `slack` of the polynomial.
struct Polynomial {
    Polynomial(std::vector<Scalar> coefficients, double slack);

    // Half of the function, on its left half (side -1) or its right (side 1) stretched to [-1, 1].
    Polynomial half(int side) const;

    std::vector<Scalar> coefficients;
    double slack, norm = 0;  // the norm is the sum of the coefficients' absolute values
};

// psi' = a phi and phi' = (v - E w) psi on [-1, 1], with a > 0.
class Cell {
public:
    Cell(Polynomial a, Polynomial v, Polynomial w) : a(std::move(a)), v(std::move(v)), w(std::move(w)) {}

    // It is kept, so a cell must not be shared between threads.
    Cell& half(int side);

    const Polynomial a, v, w;

private:
    std::array<std::shared_ptr<Cell>, 2> halves;
};

// The direction of (psi, phi) where a solution starts, looking inwards, as functions of E/unit.
struct End {
    Polynomial psi, phi;
    double unit;
};

struct Well {
    const End &left, &right;
    std::span<Cell* const> cells;
};

// A bound on the number of levels below an energy, or -1 after a failure; and the size of the Wronskian.
using Shot = std::pair<long, double>;

// The bounds are upper ones for lean 1, and lower ones for lean -1.
using Routine = std::vector<Shot> (*)(const Well& well, std::span<const Scalar> energies, int lean,
                                      Poll& poll);

struct Routines {
    Routine narrow, wide;
};

namespace portable {
extern const Routines routines;
}
namespace avx2 {
extern const Routines routines;
}
namespace avx512 {
extern const Routines routines;
}

}  // namespace magyari::shooting
