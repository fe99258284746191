// The lanes in plain C++.
#include "loops.hpp"

namespace magyari {
namespace {

struct Words {
    u64 word[LANES];

    template <class Function>
    static Words each(Function function) {
        Words result;
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES; ++i) result.word[i] = function(i);
        return result;
    }
    template <class Word>
    static Word lesser(Word left, Word right) {
        return left < right ? left : right;
    }

    static Words spread(u32 value) {
        return each([&](size_t) { return value; });
    }
    static Words spread(const Residues& values) {
        return each([&](size_t i) { return values.lane[i]; });
    }
    static Words load(const Sums& sums) {
        return each([&](size_t i) { return sums.word[i]; });
    }
    void store(Sums& sums) const {
        for (size_t i = 0; i < LANES; ++i) sums.word[i] = word[i];
    }
    Residues pack() const {
        Residues values;
        for (size_t i = 0; i < LANES; ++i) values.lane[i] = u32(word[i]);
        return values;
    }

    Words operator+(Words other) const {
        return each([&](size_t i) { return word[i] + other.word[i]; });
    }
    Words operator-(Words other) const {
        return each([&](size_t i) { return word[i] - other.word[i]; });
    }
    Words operator*(Words other) const {
        return each([&](size_t i) { return u64(u32(word[i])) * u32(other.word[i]); });
    }
    Words high() const {
        return each([&](size_t i) { return word[i] >> 32; });
    }
    Words raised() const {
        return each([&](size_t i) { return word[i] << 32; });
    }
    Words fold(Words bound) const {
        return each([&](size_t i) { return lesser(word[i], word[i] - bound.word[i]); });
    }
    Words trim(Words prime) const {
        return each([&](size_t i) { return lesser(u32(word[i]), u32(word[i] - prime.word[i])); });
    }
};

}  // namespace

const Instructions portable_instructions = instructions_for<Words>("portable");

}  // namespace magyari
