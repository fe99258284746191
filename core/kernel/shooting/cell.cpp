#include "cell.hpp"

#include <cmath>
#include <stdexcept>

namespace magyari::shooting {

constexpr double UP = 1 + 0x1p-40;  // covers the roundings in a sum of bounds

Polynomial::Polynomial(std::vector<Scalar> own, double error) : coefficients(std::move(own)), slack(error) {
    if (coefficients.empty() || coefficients.size() > MOST_COEFFICIENTS)
        throw std::invalid_argument("a polynomial has too few or too many coefficients");
    // Terms that are small beside the slack join it.
    for (double room = error / 8; coefficients.size() > 1; coefficients.pop_back()) {
        const double size = std::abs(coefficients.back().high);
        if (!(size <= room)) break;
        room -= size, slack += size;
    }
    for (const Scalar& coefficient : coefficients) norm += std::abs(coefficient.high);
    norm *= UP, slack = slack * UP + TINY;
}

Polynomial Polynomial::half(int side) const {
    std::vector<Scalar> shifted = coefficients;
    double scale = 1;
    for (Scalar& each : shifted) scale /= 2, each = {each.high * scale, each.low * scale};
    for (size_t done = 0; done + 1 < shifted.size(); ++done)
        for (size_t k = shifted.size() - 1; k > done; --k)
            shifted[k - 1] = side > 0 ? shifted[k - 1] + shifted[k] : shifted[k - 1] - shifted[k];
    // A term of degree k passes through at most k + 1 sums.
    double rounding = 0, sums = 0;
    for (const Scalar& each : coefficients) rounding += ++sums * std::abs(each.high);
    return {std::move(shifted), (slack + WIDE_UNIT * rounding) / 2};
}

Cell& Cell::half(int side) {
    auto& kept = halves[side > 0];
    if (!kept) kept = std::make_shared<Cell>(a.half(side), v.half(side), w.half(side));
    return *kept;
}

}  // namespace magyari::shooting
