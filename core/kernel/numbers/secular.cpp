#include "secular.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace magyari {
namespace {

using Wide = long double;  // for its range; doubles are several times faster
using Complex = std::complex<Wide>;

constexpr double SETTLED = 0x1p-64, NOISE = 0x1p-50;
constexpr int SWEEPS = 60;

auto size(auto z) { return std::abs(z.real()) + std::abs(z.imag()); }
auto inverse(auto z) { return std::conj(z) * (1 / (z.real() * z.real() + z.imag() * z.imag())); }
bool is_moderate(Complex z) { return 0x1p-200 < size(z) && size(z) < 0x1p200; }
Complex shifted(Complex z, int bits) { return {std::ldexp(z.real(), bits), std::ldexp(z.imag(), bits)}; }

// Leaves the mantissa, and returns the power of two.
int normalize(Complex& z) {
    int exponent = 0;
    std::frexp(size(z), &exponent);
    z = shifted(z, -exponent);
    return exponent;
}

template <class Real>
struct Node {
    std::vector<std::complex<Real>> terms;
    std::complex<Real> weight = 0, move = 0;

    // Leading terms cancel exactly, so nodes in a cluster stay apart.
    std::complex<Real> operator-(const Node& other) const {
        std::complex<Real> sum = 0;
        for (size_t k = 0; k < terms.size(); ++k) sum = sum + terms[k] - other.terms[k];
        return sum;
    }
};

// Sets the weight, which is about the distance to a root, and says whether that matters.
bool weigh(Node<Wide>& node, Scaled value, const std::vector<Node<Wide>>& nodes) {
    Complex product = 1;
    Wide nearest = size(node.terms[0]);
    for (const auto& other : nodes) {
        if (&other == &node) continue;
        Complex difference = node - other;
        nearest = std::min(nearest, size(difference));
        product *= difference;
        if (!is_moderate(product)) value.second -= normalize(product);
    }
    node.weight = shifted(Complex(value.first) * inverse(product), value.second);
    return !(size(node.weight) <= SETTLED * nearest);
}

// One Aberth step, unless rounding hides it. The node's own pole is multiplied out.
template <class Real>
bool improve(Node<Real>& node, const std::vector<Node<Real>>& nodes) {
    std::complex<Real> sum = 1, slope = 0, repulsion = 0;
    Real bound = 1;
    for (const auto& other : nodes) {
        if (&other == &node) continue;
        auto distance = node - other + node.move, pole = inverse(distance), term = other.weight * pole;
        sum += term;
        bound += size(term);
        slope -= term * pole;
        repulsion += pole - inverse(distance - other.move);
    }
    auto value = node.move * sum + node.weight;
    auto step = value * inverse(sum + node.move * slope + value * repulsion);
    if (size(value) <= NOISE * size(node.move) * bound || !std::isfinite(size(step))) return false;
    node.move -= step;
    return size(step) > NOISE * size(node.move);
}

template <class Real>
void iterate(const std::vector<Node<Wide>*>& unsettled, Poll& poll) {
    std::vector<Node<Real>> nodes;
    for (const auto* node : unsettled)
        nodes.push_back({std::vector<std::complex<Real>>(node->terms.begin(), node->terms.end()),
                         std::complex<Real>(node->weight)});
    std::vector<bool> moving(nodes.size(), true);
    for (int sweep = 0; sweep < SWEEPS; ++sweep) {
        for (size_t i = 0; i < nodes.size(); ++i) {
            if (!moving[i]) continue;
            poll();
            moving[i] = improve(nodes[i], nodes);
        }
    }
    for (size_t i = 0; i < nodes.size(); ++i) unsettled[i]->move = nodes[i].move;
}

}  // namespace

std::vector<Scaled> secular_moves(const std::vector<Expansion>& expansions, const std::vector<Scaled>& values,
                                  Poll& poll) {
    if (expansions.size() != values.size()) throw std::invalid_argument("each node needs one value");
    size_t length = 1;
    for (const Expansion& expansion : expansions) length = std::max(length, expansion.size());
    std::vector<Node<Wide>> nodes(values.size());
    for (size_t i = 0; i < nodes.size(); ++i) {
        for (auto [mantissa, exponent] : expansions[i]) nodes[i].terms.push_back(shifted(mantissa, exponent));
        nodes[i].terms.resize(length);
    }
    std::vector<Node<Wide>*> unsettled;  // the others are divided out by leaving them out
    for (size_t i = 0; i < nodes.size(); ++i) {
        poll();
        if (weigh(nodes[i], values[i], nodes)) unsettled.push_back(&nodes[i]);
        if (!std::isfinite(size(nodes[i].weight))) return {};
    }
    auto fits_doubles = [](auto* node) { return is_moderate(node->terms[0]) && is_moderate(node->weight); };
    (std::ranges::all_of(unsettled, fits_doubles) ? iterate<double> : iterate<Wide>)(unsettled, poll);
    std::vector<Scaled> moves;
    for (auto& node : nodes) {
        int exponent = normalize(node.move);
        moves.emplace_back(std::complex<double>(node.move), exponent);
    }
    return moves;
}

}  // namespace magyari
