#include "../text/stretch.hpp"
#include "bindings.hpp"

namespace magyari {

void bind_text(nb::module_& module) {
    nb::enum_<Gap>(module, "Gap")
        .value("ANY", Gap::any)
        .value("BLANKS", Gap::blanks)
        .value("BLANKS_ON_BOTH_SIDES", Gap::blanks_on_both_sides);
    nb::class_<Stretch>(module, "Stretch")
        .def("__init__",
             [](Stretch* self, const nb::str& text, size_t start, Gap gap) {
                 PyObject* string = text.ptr();
                 Characters characters{PyUnicode_DATA(string), int(PyUnicode_KIND(string)),
                                       size_t(PyUnicode_GET_LENGTH(string))};
                 new (self) Stretch(characters, start, gap);
             })
        .def_ro("factors", &Stretch::factors)
        .def_ro("scientific", &Stretch::scientific)
        .def_ro("end", &Stretch::end)
        .def("__len__", [](const Stretch& self) { return self.terms.size(); })
        .def("term",
             [](const Stretch& self, size_t index) {
                 const Stretch::Term& term = self.terms.at(index);
                 return std::tuple(term.numerator, term.denominator, term.factors);
             })
        .def("nested", [](const Stretch& self, const std::vector<std::string>& spellings) {
            nb::list sums;
            for (const auto& [denominator, sum, terms, most_digits] : self.nested(spellings))
                sums.append(nb::make_tuple(denominator, sum, terms, most_digits));
            return sums;
        });
}

}  // namespace magyari
