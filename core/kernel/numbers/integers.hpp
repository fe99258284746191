// Long integers into residues, and back.
#pragma once

#include <span>

#include "../lanes/field.hpp"

namespace magyari {

// A list of integers, each as a header (twice its number of limbs, plus 1 if negative) and its limbs.
class Integers {
public:
    static constexpr size_t LIMB_BYTES = 3;  // so that a limb times a residue cannot overflow a sum

    std::vector<u32> words;

    void append(std::span<const unsigned char> little_endian_magnitude, bool negative);
    size_t size() const;
    Vector residues(const Field& field) const;
};

// Chinese remaindering for a fixed list of primes. Quadratic, so meant for a few hundred of them.
class Remaindering {
public:
    explicit Remaindering(const std::vector<u32>& primes);

    // The sum of digits[i] * M / primes[i], less the nearest multiple of M, the product of the primes.
    // Two's complement, least significant limb first.
    void combine(std::span<const u32> digits, u64* result) const;

    size_t size() const { return reciprocals.size(); }
    size_t limbs() const { return cofactors.size() / (size() + 1); }

private:
    std::vector<double> reciprocals;
    std::vector<u64> cofactors;  // limb by limb: each M / p, and then -M
};

}  // namespace magyari
