// A stretch of plain terms such as -3/4*x^2*y, in the forms that every format reads alike:
//
//   term     = sign (number | product [divisor] | "(" ["-"] product ")" divisor)
//   product  = [(number | "(" ["-"] number ")") "*"] factor {"*" factor}
//   number   = digits [divisor | "." digits [("e" | "E") ("+" | "-") digits]]
//   factor   = name [("^" | "**") digits]
//
// A term counts only if another sign follows it. What a factor means is left to the parser.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace magyari {

// The characters of a Python string, which are 1, 2 or 4 bytes wide.
struct Characters {
    const void* data;
    int width;
    size_t size;

    char32_t operator[](size_t at) const {
        if (at >= size) return 0;
        if (width == 1) return static_cast<const uint8_t*>(data)[at];
        return width == 2 ? static_cast<const uint16_t*>(data)[at] : static_cast<const uint32_t*>(data)[at];
    }

    std::string_view bytes(size_t from, size_t to) const {
        return {static_cast<const char*>(data) + from * width, (to - from) * width};
    }
};

// The space that may stand before a sign. Any other could end an equation.
enum class Gap { any, blanks, blanks_on_both_sides };

struct Stretch {
    using Place = std::pair<size_t, size_t>;

    struct Term {
        std::string numerator, denominator;  // the first has its sign, and the second may be a product
        std::vector<uint32_t> factors;
    };

    // The terms with one denominator, times that.
    struct Nested {
        std::string denominator, sum;
        size_t terms, most_digits;
    };

    std::vector<Term> terms;
    std::vector<Place> factors;     // where each first stands
    std::vector<Place> scientific;  // the first number with an e, and the first with an E
    size_t end;

    Stretch(Characters text, size_t start, Gap gap);

    // For FLINT's parser, with these spellings of the factors. Horner's scheme spares it most products.
    std::vector<Nested> nested(const std::vector<std::string>& spellings) const;
};

}  // namespace magyari
