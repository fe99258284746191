#include "../quotient/span.hpp"
#include "../quotient/wiedemann.hpp"
#include "bindings.hpp"

namespace magyari {
namespace {

using Table = std::vector<std::vector<u32>>;
using Pairs = std::vector<std::pair<u32, u32>>;
using RecipesState = std::tuple<u32, Table, Table, Pairs>;

// The kernel trusts these numbers as indices, and they may come from a plugin.
Recipes validated(Recipes recipes) {
    const size_t rows = recipes.degree + recipes.given_columns.size() + recipes.derived.size();
    bool valid = recipes.degree > 0;
    for (const auto& products : recipes.products)
        valid = valid && products.size() == recipes.degree && std::ranges::max(products) < rows;
    for (const auto& columns : recipes.given_columns)
        valid =
            valid && std::ranges::is_sorted(columns) && (columns.empty() || columns.back() < recipes.degree);
    for (auto [variable, source] : recipes.derived)
        valid = valid && variable < recipes.products.size() && source < rows;
    if (!valid) throw std::invalid_argument("the matrices are malformed");
    return recipes;
}

}  // namespace

void bind_quotients(nb::module_& module) {
    nb::class_<Recipes>(module, "Recipes")
        .def("__init__",
             [](Recipes* self, u32 degree, Table products, Table columns, Pairs derived) {
                 new (self) Recipes(
                     validated({degree, std::move(products), std::move(columns), std::move(derived)}));
             })
        .def("__getstate__",
             [](const Recipes& self) {
                 return RecipesState(self.degree, self.products, self.given_columns, self.derived);
             })
        .def("__setstate__", [](Recipes* self, RecipesState state) {
            new (self) Recipes(validated(std::make_from_tuple<Recipes>(std::move(state))));
        });
    nb::class_<Matrices>(module, "Matrices")
        .def(nb::init<const Recipes&, const Primes&, const Integers&>(), nb::keep_alive<1, 2>(),
             nb::call_guard<nb::gil_scoped_release>())
        .def(
            "__init__",
            [](Matrices* self, const Recipes& recipes, const Primes& primes, u32 lucky,
               const nb::bytes& tails) {
                std::span residues(static_cast<const Residues*>(tails.data()),
                                   tails.size() / sizeof(Residues));
                nb::gil_scoped_release release;
                new (self) Matrices(recipes, primes, lucky, residues);
            },
            nb::keep_alive<1, 2>())
        .def_prop_ro("lucky", [](const Matrices& self) { return self.field.lucky; })
        .def(
            "dense",
            [](Matrices& self, const std::vector<long long>& form, nb::handle check) {
                return unlocked(check, [&](Poll& poll) { return self.dense(form, poll); });
            },
            "form"_a, "poll"_a.none());
    nb::class_<Span>(module, "Span")
        .def(nb::init<Matrices&, const std::vector<u32>&>(), nb::keep_alive<1, 2>())
        .def(
            "extend",
            [](Span& self, size_t parent, u32 variable, nb::handle check) -> nb::object {
                auto relation =
                    unlocked(check, [&](Poll& poll) { return self.extend(parent, variable, poll); });
                return relation ? nb::object(as_bytes(*relation)) : nb::none();
            },
            "parent"_a, "variable"_a, "poll"_a.none());
    nb::class_<Wiedemann>(module, "Wiedemann")
        .def(
            "__init__",
            [](Wiedemann* self, Matrices& matrices, const std::vector<long long>& form,
               const std::vector<u32>& start, u64 seed, nb::handle check) {
                if (start.size() > matrices.recipes.degree)
                    throw std::invalid_argument("the start vector is too long");
                unlocked(check, [&](Poll& poll) { new (self) Wiedemann(matrices, form, start, seed, poll); });
            },
            "matrices"_a, "form"_a, "start"_a, "seed"_a, "poll"_a.none(), nb::keep_alive<1, 2>())
        .def(
            "split",
            [](Wiedemann& self, u32 variable, const std::vector<const Integers*>& polynomials,
               nb::handle check) {
                unlocked(check, [&](Poll& poll) { self.split(variable, polynomials, poll); });
            },
            "variable"_a, "polynomials"_a, "poll"_a.none())
        .def(
            "parametrize",
            [](Wiedemann& self, size_t part, bool with_coordinates, nb::handle check) {
                return as_bytes(unlocked(
                    check, [&](Poll& poll) { return self.parametrize(part, with_coordinates, poll); }));
            },
            "part"_a, "with_coordinates"_a, "poll"_a.none());
}

}  // namespace magyari
