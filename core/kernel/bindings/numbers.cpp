#include <nanobind/stl/complex.h>

#include <bit>

#include "../numbers/bernstein.hpp"
#include "../numbers/evaluator.hpp"
#include "../numbers/integers.hpp"
#include "../numbers/secular.hpp"
#include "bindings.hpp"

namespace magyari {
namespace {

static_assert(std::endian::native == std::endian::little, "limbs are handed to Python as bytes");

void append_all(Integers& integers, nb::iterable numbers) {
    std::vector<unsigned char> bytes;
    for (nb::handle number : numbers) {
        if (!PyLong_Check(number.ptr())) throw nb::type_error("only Python integers can be packed");
        bytes.resize(size_t(_PyLong_NumBits(number.ptr())) / 8 + 1);
#if PY_VERSION_HEX >= 0x030D0000
        PyLong_AsNativeBytes(number.ptr(), bytes.data(), Py_ssize_t(bytes.size()),
                             Py_ASNATIVEBYTES_LITTLE_ENDIAN);
#else
        _PyLong_AsByteArray(reinterpret_cast<PyLongObject*>(number.ptr()), bytes.data(), bytes.size(), true,
                            true);
#endif
        bool negative = bytes.back() >> 7, carry = true;
        for (size_t i = 0; negative && i < bytes.size(); ++i) {
            bytes[i] = (unsigned char)(~bytes[i] + carry);
            carry = carry && bytes[i] == 0;
        }
        integers.append(bytes, negative);
    }
}

// One batch of primes: its residues, what to multiply them by, and which lanes count.
using Source = std::tuple<nb::bytes, Primes, Primes, u32>;

// For each of `count` numbers, its residues at the lucky primes times their weights.
std::vector<u32> weighted_digits(const std::vector<Source>& sources, size_t start, size_t count,
                                 size_t primes) {
    std::vector<u32> digits(count * primes);
    Vector scaled(count);
    size_t place = 0;
    for (const auto& [bytes, moduli, weights, lucky] : sources) {
        auto residues = static_cast<const Residues*>(bytes.data()) + start;
        Field(moduli).scale(scaled.data(), residues, count, std::bit_cast<Residues>(weights));
        for (size_t lane = 0; lane < LANES; ++lane) {
            if (!(lucky >> lane & 1)) continue;
            for (size_t i = 0; i < count; ++i) digits[i * primes + place] = scaled[i].lane[lane];
            ++place;
        }
    }
    return digits;
}

nb::list combine(const Remaindering& remaindering, const std::vector<Source>& sources, size_t start,
                 size_t stop) {
    size_t primes = 0;
    for (const auto& [bytes, moduli, weights, lucky] : sources) {
        if (start > stop || stop * sizeof(Residues) > bytes.size())
            throw std::out_of_range("no such residues");
        primes += std::popcount(lucky & ALL_LANES);
    }
    if (primes != remaindering.size()) throw std::invalid_argument("the primes do not match");
    const size_t count = stop - start;
    const size_t limbs = remaindering.limbs();
    std::vector<u64> combined(count * limbs);
    {
        // Taking the lock back can cost more than a small job does.
        std::optional<nb::gil_scoped_release> release;
        if (count * limbs * primes > 1'000'000) release.emplace();
        std::vector<u32> digits = weighted_digits(sources, start, count, primes);
        for (size_t i = 0; i < count; ++i)
            remaindering.combine(std::span(digits).subspan(i * primes, primes), &combined[i * limbs]);
    }
    nb::list numbers;
    for (size_t i = 0; i < count; ++i) {
        auto bytes = reinterpret_cast<const unsigned char*>(&combined[i * limbs]);
        PyObject* number = _PyLong_FromByteArray(bytes, limbs * sizeof(u64), true, true);
        if (!number) throw nb::python_error();
        numbers.append(nb::steal(number));
    }
    return numbers;
}

}  // namespace

void bind_numbers(nb::module_& module) {
    nb::class_<Integers>(module, "Integers")
        .def("__init__",
             [](Integers* self, nb::iterable numbers) {
                 Integers integers;
                 append_all(integers, numbers);
                 new (self) Integers(std::move(integers));
             })
        .def("residues", [](const Integers& self,
                            const Primes& primes) { return as_bytes(self.residues(Field(primes))); })
        .def("__getstate__", [](const Integers& self) { return nb::make_tuple(as_bytes(self.words)); })
        .def("__setstate__", [](Integers* self, const std::tuple<nb::bytes>& state) {
            new (self) Integers{as_words(std::get<0>(state))};
        });
    using Lists = std::vector<std::vector<u32>>;
    nb::class_<Evaluator>(module, "Evaluator")
        .def(nb::init<u32, size_t, std::vector<std::pair<u32, u32>>, Lists, Lists>())
        .def("at", [](const Evaluator& self, const nb::bytes& points) {
            return as_bytes(self.at(as_residues(points)));
        });
    nb::class_<Remaindering>(module, "Remaindering")
        .def(nb::init<const std::vector<u32>&>())
        .def("combine", combine);
    nb::class_<Bernstein>(module, "Bernstein")
        .def("__init__",
             [](Bernstein* self, const nb::bytes& biased, size_t count, size_t margin) {
                 new (self) Bernstein({static_cast<const unsigned char*>(biased.data()), biased.size()},
                                      count, margin);
             })
        .def_ro_static("LIMB_BITS", &Bernstein::LIMB_BITS)
        .def("variations", &Bernstein::variations)
        .def(
            "halves",
            [](const Bernstein& self, nb::handle check) {
                return unlocked(check, [&](Poll& poll) { return self.halves(poll); });
            },
            "poll"_a.none());
    module.def(
        "secular_moves",
        [](const std::vector<Expansion>& nodes, const std::vector<Scaled>& values, nb::handle check) {
            return unlocked(check, [&](Poll& poll) { return secular_moves(nodes, values, poll); });
        },
        "nodes"_a, "values"_a, "poll"_a.none());
}

}  // namespace magyari
