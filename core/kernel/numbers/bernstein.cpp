#include "bernstein.hpp"

#include <algorithm>
#include <stdexcept>

#include "../lanes/field.hpp"

namespace magyari {
namespace {

constexpr size_t BITS = Bernstein::LIMB_BITS, LIMB_BYTES = BITS / 8;
constexpr size_t ROUNDS = 63 - BITS;  // of additions between two carries
constexpr u64 FULL = (u64(1) << BITS) - 1, HALF = u64(1) << (BITS - 1);

// Propagates carries and divides the first `count` numbers by 2^shift(index), rounding down.
template <class Shift>
void normalize(std::vector<std::vector<u64>>& planes, size_t count, Shift shift) {
    for (size_t k = 0; k + 1 < planes.size(); ++k) {
        u64 *low = planes[k].data(), *high = planes[k + 1].data();
        for (size_t i = 0; i < count; ++i) {
            high[i] += low[i] >> BITS;
            low[i] = ((low[i] & FULL) >> shift(i) | high[i] << (BITS - shift(i))) & FULL;
        }
    }
    for (size_t i = 0; i < count; ++i) planes.back()[i] >>= shift(i);
}

}  // namespace

Bernstein::Bernstein(std::span<const unsigned char> biased, size_t count, size_t margin) : margin(margin) {
    if (!count || biased.empty() || biased.size() % (count * LIMB_BYTES))
        throw std::invalid_argument("ragged coefficients");
    planes.assign(biased.size() / count / LIMB_BYTES, std::vector<u64>(count));
    auto byte = biased.begin();
    for (size_t i = 0; i < count; ++i)
        for (auto& plane : planes)
            for (size_t bit = 0; bit < BITS; bit += 8) plane[i] |= u64(*byte++) << bit;
    trim();
}

// The number of low planes that the coefficient needs once the bias is off, its sign apart.
size_t Bernstein::significant_planes(size_t index) const {
    u64 filler = planes.back()[index] & HALF ? 0 : FULL;
    size_t count = planes.size();
    if ((planes.back()[index] ^ HALF) != filler) return count;
    for (--count; count && planes[count - 1][index] == filler;) --count;
    return count;
}

int Bernstein::sign(size_t index) const {
    bool is_negative = !(planes.back()[index] & HALF);
    if (significant_planes(index) > 1) return is_negative ? -1 : 1;
    u64 lowest = planes[0][index] ^ (planes.size() == 1 ? HALF : 0);
    if (is_negative) return lowest + error <= FULL ? -1 : 0;
    return lowest ? 1 : 0;
}

void Bernstein::trim() {
    size_t fewest = planes.size(), most = 0;
    for (size_t i = 0; i < planes[0].size(); ++i) {
        size_t count = significant_planes(i);
        fewest = std::min(fewest, count);
        most = std::max(most, count);
    }
    if (most + 1 < planes.size()) {
        planes[most] = std::move(planes.back());  // nothing but the bias and the signs
        planes.resize(most + 1);
    }
    size_t kept = margin / BITS + 2;
    if (fewest > kept) {
        planes.erase(planes.begin(), planes.begin() + std::ptrdiff_t(fewest - kept));
        error = 2;
    }
}

std::optional<size_t> Bernstein::variations() const {
    const size_t count = planes[0].size();
    if (!sign(0) || !sign(count - 1)) return {};
    size_t changes = 0, unknown = 0;
    int previous = sign(0);
    for (size_t i = 1; i < count; ++i) {
        int current = sign(i);
        unknown += !current;
        changes += current == -previous;
        if (current) previous = current;
    }
    if (unknown && changes < 2) return {};
    return changes;
}

// De Casteljau's scheme, with sums in place of averages until the next carry.
std::pair<Bernstein, Bernstein> Bernstein::halves(Poll& poll) const {
    const size_t count = planes[0].size();
    auto add_neighbours = current_instructions().add_neighbours;
    Bernstein left = *this, right = *this;
    Planes work = planes;
    for (size_t done = 0; done + 1 < count; done += ROUNDS) {
        poll();
        size_t last = std::min(done + ROUNDS, count - 1);
        for (size_t k = 0; k < work.size(); ++k) {
            for (size_t round = done + 1; round <= last; ++round) {
                add_neighbours(work[k].data(), count - round);
                left.planes[k][round] = work[k][0];
                right.planes[k][count - 1 - round] = work[k][count - 1 - round];
            }
        }
        normalize(work, count - last, [](size_t) { return ROUNDS; });
    }
    auto doublings = [](size_t round) { return round ? (round - 1) % ROUNDS + 1 : 0; };
    normalize(left.planes, count, doublings);
    normalize(right.planes, count, [&](size_t index) { return doublings(count - 1 - index); });
    for (Bernstein* half : {&left, &right}) {
        half->error += count / ROUNDS + 1;
        half->trim();
    }
    return {std::move(left), std::move(right)};
}

}  // namespace magyari
