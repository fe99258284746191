// Double-double arithmetic, on doubles or on vectors of them. It needs -ffp-contract=off.
#pragma once

#include <cstddef>

namespace magyari::shooting {

// The number high + low. A sum errs by less than 2^-101 (|a| + |b|), and a product by less than 2^-101 |a b|
// (Joldes, Muller and Popescu, ACM TOMS 44, 2017).
template <class Part>
struct Wide {
    Part high{}, low{};
};

namespace {  // each instruction set keeps its own copies

// a b + c with one rounding.
template <class Part>
inline Part fused(Part a, Part b, Part c) {
    for (size_t lane = 0; lane < sizeof(Part) / sizeof(double); ++lane)
        c[lane] = __builtin_fma(a[lane], b[lane], c[lane]);
    return c;
}

template <class Part>
inline Wide<Part> normalized(Part large, Part small) {
    const Part sum = large + small;
    return {sum, small - (sum - large)};
}

template <class Part>
inline Wide<Part> operator+(const Wide<Part>& a, const Wide<Part>& b) {
    const Part sum = a.high + b.high, share = sum - a.high;
    return normalized(sum, (a.high - (sum - share)) + (b.high - share) + (a.low + b.low));
}

template <class Part>
inline Wide<Part> operator-(const Wide<Part>& a) {
    return {-a.high, -a.low};
}

template <class Part>
inline Wide<Part> operator-(const Wide<Part>& a, const Wide<Part>& b) {
    return a + -b;
}

template <class Part>
inline Wide<Part> operator*(const Wide<Part>& a, const Wide<Part>& b) {
    const Part product = a.high * b.high;
    return normalized(product, fused(a.high, b.low, fused(a.low, b.high, fused(a.high, b.high, -product))));
}

}  // namespace
}  // namespace magyari::shooting
