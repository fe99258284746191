// A polynomial on an interval as fixed-point Bernstein coefficients, for Descartes' rule of signs.
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "../lanes/lanes.hpp"
#include "../poll.hpp"

namespace magyari {

// Halving the interval only takes averages, so rounding errors add up slowly and are counted. The
// coefficients carry a bias that keeps them positive, and limb k of all of them forms plane k. Limbs
// leave room for several rounds of additions without a carry, so those run as plain vector code.
class Bernstein {
public:
    static constexpr size_t LIMB_BITS = 48;

    // `biased` holds `count` numbers, each in the same multiple of 6 little-endian bytes, as the floor of
    // the coefficient plus half their range. Bits more than `margin` below every coefficient are dropped.
    Bernstein(std::span<const unsigned char> biased, size_t count, size_t margin);

    // The number of sign changes. It may be too low if it is 2 or more, and is absent if rounding hides it.
    std::optional<size_t> variations() const;
    std::pair<Bernstein, Bernstein> halves(Poll& poll) const;

private:
    using Planes = std::vector<std::vector<u64>>;

    int sign(size_t index) const;  // 0 if unknown
    size_t significant_planes(size_t index) const;
    void trim();

    Planes planes;
    size_t margin;
    u64 error = 1;  // a true coefficient exceeds the stored one by less than this
};

}  // namespace magyari
