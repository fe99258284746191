// The solutions of one cell's equation, as Taylor series about its middle with a bound on their error.
#pragma once

#include <algorithm>

#include "numbers.hpp"

namespace magyari::shooting::INSTRUCTIONS {

// The most that |a| |v - E w| may be. No solution then turns by more than 2 sqrt(2.2) < pi in the cell.
constexpr double REACH = 2.2;
constexpr size_t MOST_TERMS = MOST_COEFFICIENTS + 64;

template <class Number>
class Step {
public:
    // psi and phi at -1 and at 1, of one solution.
    struct Column {
        Ball<Number> psi[2], phi[2];
    };

    Step() {
        for (size_t k = 1; k <= MOST_TERMS; ++k) {
            const double inverse = 1.0 / k;
            inverses[k] = {inverse, -__builtin_fma(inverse, double(k), -1) / k};
        }
    }

    // Whether the cell is short enough at all these energies. `solve` may then follow.
    bool take(const Cell& cell, const Number& energy) {
        const auto &v = cell.v.coefficients, &w = cell.w.coefficients;
        a.length = cell.a.coefficients.size(), q.length = std::max(v.size(), w.size());
        for (size_t j = 0; j < a.length; ++j) a.terms[j] = from<Number>(cell.a.coefficients[j]);
        for (size_t j = 0; j < q.length; ++j) q.terms[j] = j < v.size() ? from<Number>(v[j]) : Number();
        for (size_t j = 0; j < w.size(); ++j) q.terms[j] = q.terms[j] - energy * from<Number>(w[j]);
        a.bound(all(cell.a.slack + u * cell.a.norm));
        q.bound(cell.v.slack + 2 * u * cell.v.norm + size(energy) * (cell.w.slack + 5 * u * cell.w.norm));
        return !any(a.most * q.most > REACH);
    }

    // For the solutions that are (1, 0) and (0, 1) at the middle.
    std::array<Column, 2> solve() {
        const Number one = from<Number>(all(1));
        psi[0][0] = phi[1][0] = one, psi[1][0] = phi[0][0] = Number();
        size_t last = 0;
        do {
            for (const size_t stop = last + (last ? 4 : 8); last < stop; ++last) {
                integrate(a, phi, psi, last);
                integrate(q, psi, phi, last);
            }
        } while (last < MOST_TERMS &&
                 any((left_over(q, psi[0], last) > u * q.most) | (left_over(a, phi[0], last) > u) |
                     (left_over(a, phi[1], last) > u * a.most) | (left_over(q, psi[1], last) > u)));
        return {column(psi[0], phi[0], last), column(psi[1], phi[1], last)};
    }

private:
    static constexpr double u = UNIT<Number>;
    using Series = std::array<Number, MOST_TERMS + 1>;

    // A coefficient of the equation. tails[j] is the sum of the absolute values from term j on.
    struct Factor {
        std::array<Number, MOST_COEFFICIENTS> terms;
        std::array<Real, MOST_COEFFICIENTS> tails;
        Real slack, most;
        size_t length;

        void bound(Real error) {
            Real sum{};
            for (size_t j = length; j--;) tails[j] = sum += size(terms[j]);
            slack = error, most = above(sum + error);
        }
    };

    // Term k + 1 of the integral of factor times source, for both solutions.
    void integrate(const Factor& factor, const Series (&source)[2], Series (&target)[2], size_t k) {
        size_t j = std::min(k, factor.length - 1);
        Number first = factor.terms[j] * source[0][k - j], second = factor.terms[j] * source[1][k - j];
        while (j--) {
            first = multiply_add(factor.terms[j], source[0][k - j], first);
            second = multiply_add(factor.terms[j], source[1][k - j], second);
        }
        const Number inverse = from<Number>(inverses[k + 1]);
        target[0][k + 1] = first * inverse, target[1][k + 1] = second * inverse;
    }

    // A bound on the terms of that integral beyond the last.
    static Real left_over(const Factor& factor, const Series& source, size_t last) {
        Real sum{};
        for (size_t j = 0; j <= std::min(last, factor.length - 1); ++j)
            sum += factor.tails[j] * size(source[last - j]);
        return sum / double(last + 1);
    }

    // The values of a series at -1 and 1 with their rounding errors. It returns the norm.
    static Real evaluate(const Series& series, size_t last, Ball<Number> (&values)[2]) {
        Number sums[2] = {};
        Real norms[2] = {}, rounding{};
        for (size_t k = last + 1; k--;) {
            sums[k % 2] = sums[k % 2] + series[k];
            rounding += norms[k % 2] += size(series[k]);
        }
        const Real norm = norms[0] + norms[1], radius = u * (rounding + norm);
        values[0] = {sums[0] - sums[1], radius}, values[1] = {sums[0] + sums[1], radius};
        return norm;
    }

    // The series miss the integral equations by residuals, which Gronwall's lemma turns into errors.
    // Term k + 1 has at most k + 4 roundings and is divided by k + 1. And cosh(g) < 1 + 0.61 g^2 here.
    Column column(const Series& own_psi, const Series& own_phi, size_t last) const {
        Column result;
        const Real psi_norm = evaluate(own_psi, last, result.psi),
                   phi_norm = evaluate(own_phi, last, result.phi);
        const Real psi_residual = (a.slack + 4 * u * a.most) * phi_norm + left_over(a, own_phi, last);
        const Real phi_residual = (q.slack + 4 * u * q.most) * psi_norm + left_over(q, own_psi, last);
        const Real growth = 1 + 0.61 * a.most * q.most;
        for (size_t side = 0; side < 2; ++side) {
            result.psi[side].radius += growth * (psi_residual + a.most * phi_residual);
            result.phi[side].radius += growth * (phi_residual + q.most * psi_residual);
        }
        return result;
    }

    Factor a, q;
    Series psi[2], phi[2];
    std::array<Scalar, MOST_TERMS + 1> inverses;
};

}  // namespace magyari::shooting::INSTRUCTIONS
