// Every monomial of a computation is stored once and known by its number.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "../lanes/lanes.hpp"

namespace magyari {

using Monomial = u32;
constexpr u32 NOTHING = u32(-1);

class MonomialTable {
public:
    MonomialTable(size_t variables, const std::string& order);

    const size_t variables;

    size_t size() const { return facts.size(); }
    std::span<const u32> exponents(Monomial monomial) const { return {&store[monomial * variables], variables}; }
    u32 degree(Monomial monomial) const { return facts[monomial].degree; }
    // If a divides b, then every bit of a's mask is in b's.
    u64 mask(Monomial monomial) const { return facts[monomial].mask; }

    Monomial intern(std::span<const u32> exponents);
    Monomial product(Monomial left, Monomial right);
    Monomial quotient(Monomial multiple, Monomial divisor);
    Monomial lcm(Monomial left, Monomial right);
    Monomial variable(size_t index);

    bool divides(Monomial divisor, Monomial multiple) const;
    u32 lcm_degree(Monomial left, Monomial right) const;
    bool less(Monomial left, Monomial right) const;

private:
    enum class Order { degrevlex, deglex, lex };
    struct Facts {
        u64 hash;  // linear in the exponents, so that of a product is a sum
        u64 mask;
        u32 degree;
    };

    template <class Combine>
    Monomial combined(Monomial left, Monomial right, Combine combine);
    Monomial find_or_add(u64 hash);  // the monomial in `scratch`
    size_t first_slot(u64 hash) const { return (hash >> 32) & (slots.size() - 1); }

    Order order;
    std::vector<u64> weights;
    std::vector<u32> store, scratch;
    std::vector<Facts> facts;
    std::vector<Monomial> slots;
};

}  // namespace magyari
