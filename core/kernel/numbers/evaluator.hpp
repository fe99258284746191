// Polynomials modulo one prime, evaluated at eight points at once.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "../lanes/field.hpp"

namespace magyari {

// Values are numbered: the coordinates, then 1, then the `products`, each of two earlier values.
// Polynomial i combines the values numbered `columns[i]` with the coefficients `rows[i]`.
class Evaluator {
public:
    Evaluator(u32 prime, size_t variables, std::vector<std::pair<u32, u32>> products,
              std::vector<std::vector<u32>> columns, std::vector<std::vector<u32>> rows)
        : field(prime),
          variables(variables),
          products(std::move(products)),
          columns(std::move(columns)),
          rows(std::move(rows)) {
        if (!is_consistent()) throw std::invalid_argument("the polynomials name values that do not exist");
    }

    Vector at(Vector values) const {
        if (values.size() != variables) throw std::invalid_argument("the points do not fit the polynomials");
        values.reserve(variables + 1 + products.size());
        values.push_back(everywhere(1));
        for (auto [left, right] : products) values.push_back(field.product(values[left], values[right]));
        Vector results(rows.size());
        for (size_t i = 0; i < rows.size(); ++i)
            if (!rows[i].empty())
                results[i] = field.dot(values.data(), columns[i].data(), rows[i].size(), rows[i].data());
        return results;
    }

private:
    bool is_consistent() const {
        size_t known = variables + 1;
        for (auto [left, right] : products)
            if (std::max(left, right) >= known++) return false;
        if (columns.size() != rows.size()) return false;
        for (size_t i = 0; i < rows.size(); ++i)
            if (columns[i].size() != rows[i].size() ||
                std::ranges::any_of(columns[i], [&](u32 column) { return column >= known; }))
                return false;
        return true;
    }

    Field field;
    size_t variables;
    std::vector<std::pair<u32, u32>> products;
    std::vector<std::vector<u32>> columns, rows;
};

}  // namespace magyari
