#include "matrices.hpp"

#include <algorithm>
#include <utility>

namespace magyari {
namespace {

// Dense rows need no column numbers and can be added several at a time, which is worth some zeros.
void make_dense_if_nearly(SparseRow& row) {
    if (row.columns.empty() || 5 * row.values.size() < 4 * size_t(row.columns.back() + 1)) return;
    Vector dense(row.columns.back() + 1);
    for (size_t i = 0; i < row.values.size(); ++i) dense[row.columns[i]] = row.values[i];
    row = {{}, std::move(dense)};
}

}  // namespace

void Operator::apply(const Vector& in, Vector& out, const Field& field) const {
    for (auto [to, from] : copies) out[to] = in[from];
    for (const auto& [to, row] : rows) out[to] = field.dot(in.data(), row.positions(), row.values.size(), row.values.data());
}

std::vector<u32> Operator::dense() const {
    const size_t size = copies.size() + rows.size();
    std::vector<u32> entries(size * size);
    for (auto [to, from] : copies) entries[to * size + from] = 1;
    for (const auto& [to, row] : rows)
        for (size_t i = 0; i < row.values.size(); ++i) entries[to * size + row.column(i)] = row.values[i].lane[0];
    return entries;
}

Matrices::Matrices(const Recipes& recipes, const Primes& primes) : recipes(recipes), field(primes), sums(recipes.degree) {
    for (u32 column = 0; column < recipes.degree; ++column) rows.push_back(SparseRow{{column}, {everywhere(1)}});
    Vector values = recipes.given_values.residues(field);
    const Residues* next = values.data();
    for (const auto& columns : recipes.given_columns) {
        SparseRow row{columns, Vector(columns.size())};
        field.scale(row.values.data(), next + 1, columns.size(), field.inverse(*next));
        next += 1 + columns.size();
        make_dense_if_nearly(row);
        rows.push_back(std::move(row));
    }
    rows.resize(rows.size() + recipes.derived.size());
}

void Matrices::forget_derived() { std::fill(rows.end() - std::ptrdiff_t(recipes.derived.size()), rows.end(), std::nullopt); }

std::vector<u32> Matrices::missing(const SparseRow& vector, u32 variable) const {
    std::vector<u32> numbers;
    for (size_t i = 0; i < vector.values.size(); ++i) {
        u32 number = recipes.products.at(variable)[vector.column(i)];
        if (!rows[number] && !all_zero(vector.values[i].lane)) numbers.push_back(number);
    }
    return numbers;
}

// Recipes can chain too deep for recursion, hence the stack.
void Matrices::derive(std::vector<u32> wanted, Poll& poll) {
    const size_t first_derived = rows.size() - recipes.derived.size();
    while (!wanted.empty()) {
        u32 number = wanted.back();
        if (rows[number]) {
            wanted.pop_back();
            continue;
        }
        poll();
        auto [variable, source] = recipes.derived[number - first_derived];
        auto needed = rows[source] ? missing(*rows[source], variable) : std::vector{source};
        wanted.insert(wanted.end(), needed.begin(), needed.end());
        if (!needed.empty()) continue;
        accumulate(*rows[source], variable);
        rows[number] = collect();
    }
}

void Matrices::accumulate(const SparseRow& vector, u32 variable) {
    constexpr size_t BUNDLE = 4;
    const SparseRow* first = nullptr;
    const Residues* bundle[BUNDLE];
    Residues factors[BUNDLE];
    size_t count = 0;
    auto flush = [&] {
        if (count) field.add_rows(sums.data(), first->positions(), first->values.size(), bundle, factors, std::exchange(count, 0));
    };
    for (size_t i = 0; i < vector.values.size(); ++i) {
        if (all_zero(vector.values[i].lane)) continue;
        const SparseRow& row = *rows[recipes.products[variable][vector.column(i)]];
        if (row.values.size() <= 1) {
            field.add_row(sums.data(), row.positions(), row.values.size(), row.values.data(), vector.values[i]);
            continue;
        }
        if (count == BUNDLE || (count && (row.values.size() != first->values.size() || row.columns != first->columns))) flush();
        first = &row;
        bundle[count] = row.values.data();
        factors[count++] = vector.values[i];
    }
    flush();
}

SparseRow Matrices::collect() {
    SparseRow row;
    for (u32 column = 0; column < sums.size(); ++column)
        if (!all_zero(sums[column].word)) row.columns.push_back(column);
    row.values.reserve(row.columns.size());
    for (u32 column : row.columns) {
        Residues value = field.take(sums[column]);
        if (all_zero(value.lane)) continue;
        row.columns[row.values.size()] = column;
        row.values.push_back(value);
    }
    row.columns.resize(row.values.size());
    make_dense_if_nearly(row);
    return row;
}

SparseRow Matrices::multiply(const SparseRow& vector, u32 variable, Poll& poll) {
    derive(missing(vector, variable), poll);
    accumulate(vector, variable);
    return collect();
}

Operator Matrices::linear_form(const std::vector<long long>& weights, Poll& poll) {
    std::vector<u32> variables;
    for (u32 variable = 0; variable < weights.size(); ++variable) {
        if (!weights[variable]) continue;
        variables.push_back(variable);
        derive(recipes.products.at(variable), poll);
    }
    bool is_variable = variables.size() == 1 && weights[variables[0]] == 1;
    Operator result;
    for (u32 position = 0; position < recipes.degree; ++position) {
        if (is_variable) {
            u32 number = recipes.products[variables[0]][position];
            if (number < recipes.degree) result.copies.emplace_back(position, number);
            else result.rows.emplace_back(position, *rows[number]);
            continue;
        }
        poll();
        for (u32 variable : variables) accumulate({{position}, {field.integer(weights[variable])}}, variable);
        result.rows.emplace_back(position, collect());
    }
    return result;
}

}  // namespace magyari
