#include "integers.hpp"

namespace magyari {
namespace {

using u128 = unsigned __int128;

}  // namespace

void Integers::append(std::span<const unsigned char> magnitude, bool negative) {
    size_t limbs = (magnitude.size() + LIMB_BYTES - 1) / LIMB_BYTES;
    words.push_back(u32(2 * limbs + negative));
    size_t start = words.size();
    words.resize(start + limbs);
    for (size_t i = 0; i < magnitude.size(); ++i)
        words[start + i / LIMB_BYTES] |= u32(magnitude[i]) << 8 * (i % LIMB_BYTES);
}

size_t Integers::size() const {
    size_t count = 0;
    for (size_t at = 0; at < words.size(); at += 1 + words[at] / 2) ++count;
    return count;
}

Vector Integers::residues(const Field& field) const {
    const Residues base = field.integer(1 << 8 * LIMB_BYTES);
    Vector powers{everywhere(1)}, values;
    values.reserve(size());
    for (size_t at = 0; at < words.size(); at += 1 + words[at] / 2) {
        size_t limbs = words[at] / 2;
        while (powers.size() < limbs) powers.push_back(field.product(powers.back(), base));
        Residues value = field.dot(powers.data(), nullptr, limbs, words.data() + at + 1);
        values.push_back(words[at] % 2 ? field.negative(value) : value);
    }
    return values;
}

Remaindering::Remaindering(const std::vector<u32>& primes) {
    const size_t limbs = 31 * primes.size() / 64 + 1, stride = primes.size() + 1;
    std::vector<u64> modulus(limbs);
    modulus[0] = 1;
    for (u32 prime : primes) {
        reciprocals.push_back(1.0 / prime);
        u128 carry = 0;
        for (u64& limb : modulus) {
            carry += u128(limb) * prime;
            limb = u64(carry);
            carry >>= 64;
        }
    }
    cofactors.resize(limbs * stride);
    for (size_t i = 0; i < primes.size(); ++i) {
        u128 rest = 0;
        for (size_t limb = limbs; limb--;) {
            rest = rest << 64 | modulus[limb];
            cofactors[limb * stride + i] = u64(rest / primes[i]);
            rest %= primes[i];
        }
    }
    bool carry = true;
    for (size_t limb = 0; limb < limbs; ++limb) {
        cofactors[limb * stride + primes.size()] = ~modulus[limb] + carry;
        carry = carry && modulus[limb] == 0;
    }
}

void Remaindering::combine(std::span<const u32> digits, u64* result) const {
    double multiples = 0.5;
    for (size_t i = 0; i < digits.size(); ++i) multiples += digits[i] * reciprocals[i];
    const u64* cofactor = cofactors.data();
    u128 sum = 0;
    for (u64& limb : std::span(result, limbs())) {
        for (u32 digit : digits) sum += u128(*cofactor++) * digit;
        sum += u128(*cofactor++) * u64(multiples);
        limb = u64(sum);
        sum >>= 64;
    }
}

}  // namespace magyari
