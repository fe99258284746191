// The module magyari._shooting.
#include "../bindings/bindings.hpp"
#include "cell.hpp"

namespace magyari::shooting {
namespace {

using Pairs = std::vector<std::pair<double, double>>;
using Given = std::pair<Pairs, double>;  // coefficients and slack

const Routines& routines_for([[maybe_unused]] const std::string& instructions) {
#ifdef MAGYARI_X86
    if (instructions == "avx512") return avx512::routines;
    if (instructions == "avx2" && __builtin_cpu_supports("fma")) return avx2::routines;
#endif
    return portable::routines;
}

std::vector<Scalar> scalars(const Pairs& pairs) {
    std::vector<Scalar> result;
    for (const auto& [high, low] : pairs) result.push_back(Scalar{high} + Scalar{low});
    return result;
}

Polynomial polynomial(const Given& given) { return {scalars(given.first), given.second}; }

std::vector<Shot> shoot(const std::string& instructions, bool is_wide, const End& left,
                        const std::vector<Cell*>& cells, const End& right, const Pairs& energies, int lean,
                        nb::handle check) {
    const Routines& routines = routines_for(instructions);
    return unlocked(check, [&](Poll& poll) {
        return (is_wide ? routines.wide : routines.narrow)({left, right, cells}, scalars(energies), lean,
                                                           poll);
    });
}

void bind(nb::module_& module) {
    module.attr("MOST_COEFFICIENTS") = MOST_COEFFICIENTS;
    nb::class_<Cell>(module, "Cell")
        .def("__init__", [](Cell* self, const Given& a, const Given& v, const Given& w) {
            new (self) Cell(polynomial(a), polynomial(v), polynomial(w));
        });
    nb::class_<End>(module, "End")
        .def("__init__", [](End* self, const Given& psi, const Given& phi, double unit) {
            new (self) End{polynomial(psi), polynomial(phi), unit};
        });
    module.def("shoot", shoot, "instructions"_a, "is_wide"_a, "left"_a, "cells"_a, "right"_a, "energies"_a,
               "lean"_a, "check"_a = nb::none());
}

}  // namespace
}  // namespace magyari::shooting

NB_MODULE(_shooting, module) { magyari::shooting::bind(module); }
