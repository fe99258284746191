#include "wiedemann.hpp"

#include <algorithm>
#include <utility>

namespace magyari {
namespace {

// Berlekamp-Massey, fed one term at a time. Polynomials have their constant term first.
class Recurrence {
public:
    explicit Recurrence(Field& field) : field(field) {}

    Vector polynomial{everywhere(1)};
    // The polynomial before the last rise in degree. Divided by its discrepancy, it inverts the
    // numerator of the sequence's generating function modulo `polynomial`.
    Vector previous;
    Residues previous_scale = everywhere(1);

    size_t degree() const { return polynomial.size() - 1; }

    void update(const Vector& terms) {
        const size_t index = terms.size() - 1, window = index - degree();
        Residues discrepancy = field.dot(&terms[window], nullptr, polynomial.size(), polynomial.data());
        if (field.is_zero(discrepancy)) return;
        Residues factor = field.negative(field.product(discrepancy, previous_scale));
        if (window < degree()) {
            Residues* place = &polynomial[degree() - 1 - window];
            field.scale(place, previous.data(), previous.size(), factor, place);
            return;
        }
        Vector raised(window + 1 - degree());
        raised.insert(raised.end(), polynomial.begin(), polynomial.end());
        field.scale(raised.data(), previous.data(), previous.size(), factor, raised.data());
        previous = std::exchange(polynomial, std::move(raised));
        previous_scale = field.inverse(discrepancy);
    }

private:
    Field& field;
};

// left * right modulo a monic polynomial. Every coefficient is one dot product.
Vector product_modulo(const Vector& left, const Vector& right, const Vector& modulus, const Field& field) {
    const size_t degree = modulus.size() - 1;
    auto coefficient = [&](const Vector& first, const Vector& second_reversed, size_t power) {
        size_t last = second_reversed.size() - 1, low = power > last ? power - last : 0;
        size_t high = std::min(power + 1, first.size());
        if (low >= high) return Residues{};
        return field.dot(&first[low], nullptr, high - low, &second_reversed[last + low - power]);
    };
    const Vector right_reversed(right.rbegin(), right.rend()),
        modulus_reversed(modulus.rbegin(), modulus.rend());
    Vector quotient(degree), remainder(degree);
    for (size_t power = 2 * degree; power--;) {
        Residues whole = coefficient(left, right_reversed, power),
                 taken = coefficient(quotient, modulus_reversed, power);
        Residues& rest = power >= degree ? quotient[power - degree] : remainder[power];
        field.scale(&rest, &taken, 1, field.negative(everywhere(1)), &whole);
    }
    return remainder;
}

// v, M v, M^2 v, ... one at a time, though they are worked out in growing stretches.
class Powers {
public:
    Powers(const Operator& matrix, Vector first, const Field& field)
        : matrix(matrix), field(field), ready{std::move(first)} {}

    const Vector& next(Poll& poll) {
        if (position == ready.size()) {
            Vector last = ready.back();
            ready.resize(std::clamp<size_t>(taken / 8, 2, matrix.stretch()), last);
            matrix.orbit(last, ready, field, poll);
            position = 0;
        }
        ++taken;
        return ready[position++];
    }

private:
    const Operator& matrix;
    const Field& field;
    std::vector<Vector> ready;
    size_t position = 0, taken = 0;
};

// Terms past twice the degree that must agree before a sequence is taken as known.
constexpr size_t CONFIRMATIONS = 4;

}  // namespace

Wiedemann::Wiedemann(Matrices& matrices, const std::vector<long long>& weights, const std::vector<u32>& start,
                     u64 seed, Poll& poll)
    : matrices(matrices),
      field(matrices.field),
      form(matrices.linear_form(weights, poll)),
      readers(1),
      functionals(1) {
    for (u32 entry : start) readers[0].values.push_back(field.integer(entry));
    for (u32 variable = 0; variable < weights.size(); ++variable)
        readers.push_back(matrices.multiply(readers[0], variable, poll));
    Random random(seed);
    for (u32 i = 0; i < matrices.recipes.degree; ++i)
        functionals[0].push_back(field.integer((long long)(random.next() >> 2)));
}

void Wiedemann::split(u32 variable, const std::vector<const Integers*>& polynomials, Poll& poll) {
    std::vector<long long> weights(matrices.recipes.products.size());
    weights.at(variable) = 1;
    Operator matrix = matrices.linear_form(weights, poll);
    std::vector<Vector> coefficients;
    size_t longest = 0;
    for (const Integers* polynomial : polynomials) {
        coefficients.push_back(polynomial->residues(field));
        longest = std::max(longest, coefficients.back().size());
    }
    const size_t size = matrices.recipes.degree;
    Powers powers(matrix, functionals.at(0), field);
    std::vector<std::vector<Sums>> sums(polynomials.size(), std::vector<Sums>(size));
    for (size_t k = 0; k < longest; ++k) {
        const Vector& power = powers.next(poll);
        for (size_t part = 0; part < sums.size(); ++part)
            if (k < coefficients[part].size())
                field.add_row(sums[part].data(), nullptr, size, power.data(), coefficients[part][k]);
    }
    functionals.assign(sums.size(), Vector(size));
    for (size_t part = 0; part < sums.size(); ++part)
        field.drain(sums[part].data(), functionals[part].data(), size);
}

Vector Wiedemann::parametrize(size_t part, bool with_coordinates, Poll& poll) {
    matrices.forget_derived();
    Powers powers(form, functionals.at(part), field);
    std::vector<Vector> sequences(with_coordinates ? readers.size() : 1);
    Recurrence recurrence(field);
    while (sequences[0].size() <
           std::min(2 * functionals[part].size(), 2 * recurrence.degree() + CONFIRMATIONS)) {
        const Vector& vector = powers.next(poll);
        for (size_t k = 0; k < sequences.size(); ++k)
            sequences[k].push_back(field.dot(vector.data(), readers[k].positions(), readers[k].values.size(),
                                             readers[k].values.data()));
        recurrence.update(sequences[0]);
    }
    const Vector& minimal = recurrence.polynomial;
    const size_t degree = recurrence.degree();
    Vector result(minimal.rbegin() + 1, minimal.rend());
    if (!with_coordinates || !degree) return result;

    // Weighted by this polynomial in T, the first sequence becomes the power sums of the roots, and a
    // variable's sequence the expansion of its numerator over m.
    Vector derivative(degree), traces(degree);
    for (size_t k = 0; k < degree; ++k)
        derivative[k] = field.product(
            minimal[k + 1], field.product(field.integer((long long)k + 1), recurrence.previous_scale));
    Vector weight = product_modulo(derivative, recurrence.previous, minimal, field);
    for (size_t variable = 1; variable < sequences.size(); ++variable) {
        for (size_t k = 0; k < degree; ++k)
            traces[k] = field.dot(&sequences[variable][k], nullptr, degree, weight.data());
        poll();
        for (size_t k = degree; k--;)
            result.push_back(field.dot(&minimal[k + 1], nullptr, degree - k, traces.data()));
    }
    return result;
}

}  // namespace magyari
