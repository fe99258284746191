// Doubles, double-doubles and balls of either, one for each lane of a vector.
#pragma once

#include "cell.hpp"

namespace magyari::shooting::INSTRUCTIONS {

constexpr size_t LANES = LANE_COUNT;
using Real = double __attribute__((vector_size(8 * LANES)));
using Mask = decltype(Real() < Real());
using Long = Wide<Real>;

inline Real all(double value) { return value - Real(); }
inline Real absolute(Real a) { return Real(Mask(a) & ~Mask(all(-0.0))); }
inline Real signum(Real a) { return a < 0 ? all(-1) : all(1); }

inline bool any(Mask mask) {
    auto found = mask[0];
    for (size_t lane = 1; lane < LANES; ++lane) found |= mask[lane];
    return found;
}

inline Real rough(Real a) { return a; }
inline Real rough(const Long& a) { return a.high; }
inline Real multiply_add(Real a, Real b, Real c) { return LANES > 2 ? fused(a, b, c) : a * b + c; }
inline Long multiply_add(const Long& a, const Long& b, const Long& c) { return a * b + c; }

// The factor is 1 or -1.
inline Real signed_by(Real a, Real factor) { return a * factor; }
inline Long signed_by(const Long& a, Real factor) { return {a.high * factor, a.low * factor}; }

// The relative error of one operation, or of a conversion.
template <class Number>
constexpr double UNIT = sizeof(Number) == sizeof(Real) ? 0x1p-53 : WIDE_UNIT;

template <class Number>
Number from(Real high, Real low = Real()) {
    if constexpr (sizeof(Number) == sizeof(Real))
        return high;
    else
        return {high, low};
}

template <class Number>
Number from(const Scalar& value) {
    return from<Number>(all(value.high), all(value.low));
}

template <class Number>
Real size(const Number& a) {
    return absolute(rough(a));
}

// It covers the roundings of a bound, and the terms of second order in UNIT.
inline Real above(Real bound) { return bound * (1 + 0x1p-30) + TINY; }

template <class Number>
struct Ball {
    Number middle{};
    Real radius{};

    Ball operator-() const { return {-middle, radius}; }
    Mask has_sign() const { return size(middle) > above(radius); }
};

// a x + b y.
template <class Number>
Ball<Number> combination(const Ball<Number>& a, const Ball<Number>& x, const Ball<Number>& b,
                         const Ball<Number>& y) {
    auto error = [](const Ball<Number>& f, const Ball<Number>& g) {
        return size(f.middle) * (g.radius + 2 * UNIT<Number> * size(g.middle)) +
               f.radius * (size(g.middle) + g.radius);
    };
    return {a.middle * x.middle + b.middle * y.middle, above(error(a, x) + error(b, y))};
}

}  // namespace magyari::shooting::INSTRUCTIONS
