// Ehrlich-Aberth iteration on the secular form of a polynomial (Bini and Robol, 2014).
#pragma once

#include <complex>
#include <utility>
#include <vector>

#include "../poll.hpp"

namespace magyari {

using Scaled = std::pair<std::complex<double>, int>;  // a mantissa and a power of two
using Expansion = std::vector<Scaled>;                // a long number, as a sum of falling terms

// A monic polynomial with these values at the nodes b is prod(x - b) * (1 + sum weight / (x - b)). That
// form is well conditioned once the nodes are near the roots, however bad the coefficients are.
// Returns how far to move each node: zero if it is a root to 64 bits of its size and of its distance to
// the others. Nothing here is proved. Empty if the numbers leave the range of the hardware.
std::vector<Scaled> secular_moves(const std::vector<Expansion>& nodes, const std::vector<Scaled>& values,
                                  Poll& poll);

}  // namespace magyari
