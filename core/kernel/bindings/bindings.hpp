// What the Python bindings share. Long work runs with the GIL released.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <cstring>
#include <span>

#include "../lanes/field.hpp"
#include "../poll.hpp"

namespace magyari {

namespace nb = nanobind;
using namespace nb::literals;

void bind_bases(nb::module_& module);
void bind_numbers(nb::module_& module);
void bind_quotients(nb::module_& module);
void bind_text(nb::module_& module);

// Runs work(poll) without the GIL. Ctrl-C, or an exception from the Python `check`, stops it.
template <class Work>
auto unlocked(nb::handle check, Work work) {
    Poll poll([check] {
        nb::gil_scoped_acquire lock;
        if (PyErr_CheckSignals()) throw nb::python_error();
        if (!check.is_none()) check();
    });
    nb::gil_scoped_release release;
    return work(poll);
}

template <class List>
nb::bytes as_bytes(const List& items) {
    return nb::bytes(items.data(), std::span(items).size_bytes());
}

inline std::vector<u32> as_words(const nb::bytes& bytes) {
    std::vector<u32> words(bytes.size() / sizeof(u32));
    if (!words.empty()) std::memcpy(words.data(), bytes.data(), words.size() * sizeof(u32));
    return words;
}

inline Vector as_residues(const nb::bytes& bytes) {
    Vector residues(bytes.size() / sizeof(Residues));
    if (!residues.empty()) std::memcpy(residues.data(), bytes.data(), std::span(residues).size_bytes());
    return residues;
}

}  // namespace magyari
