#include "division.hpp"

#include <algorithm>
#include <stdexcept>

namespace magyari {
namespace {

// std::has_single_bit calls a library where the processor is not known to count bits.
bool is_one_bit(u64 bits) { return bits && !(bits & (bits - 1)); }

}  // namespace

std::vector<PolynomialId> Division::members() const {
    std::vector<PolynomialId> found;
    for (const Member& member : current) found.push_back(member.polynomial);
    return found;
}

std::vector<PolynomialId> Division::minimal_members() const {
    std::vector<PolynomialId> found;
    for (const Member& member : current) {
        auto is_below = [&](const Member& other) { return &other != &member && divides(other, member.lead); };
        if (std::ranges::none_of(current, is_below)) found.push_back(member.polynomial);
    }
    return found;
}

std::vector<PolynomialId> Division::remove_multiples(Monomial lead) {
    std::vector<PolynomialId> removed;
    const u64 mask = monomials.mask(lead);
    std::erase_if(current, [&](const Member& member) {
        bool is_multiple = !(mask & ~member.mask) && monomials.divides(lead, member.lead);
        if (is_multiple) removed.push_back(member.polynomial);
        return is_multiple;
    });
    return removed;
}

PolynomialId OrdinaryDivision::reducer(Monomial monomial) const {
    // Old members have low degree, and their multiples bring far fewer monomials into a matrix.
    const u64 excess = monomials.excess_bits(monomial);
    for (size_t page = 0; page < pages.size(); ++page)
        for (u64 left = pages[page].current & pages[page].without(excess); left; left &= left - 1)
            if (const Member& member = history[64 * page + std::countr_zero(left)]; divides(member, monomial))
                return member.polynomial;
    return NOTHING;
}

std::vector<std::pair<PolynomialId, Monomial>> OrdinaryDivision::add(PolynomialId polynomial, Monomial lead) {
    // One lcm with `lead` divides another exactly when the partner's lead does, so most need no forming.
    // Most are multiples of one that exceeds `lead` by a single variable, which the masks show.
    const u64 lacking = ~monomials.mask(lead);
    u64 steps = 0;
    for (const Member& member : current)
        if (u64 excess = member.mask & lacking;
            is_one_bit(excess) && monomials.variables <= 64 &&
            monomials.lcm_degree(lead, member.lead) == monomials.degree(lead) + 1)
            steps |= excess;
    std::vector<u64> candidates;  // the lcm's degree, whether the leads share a variable, and the position
    for (size_t i = 0; i < current.size(); ++i) {
        if (u64 excess = current[i].mask & lacking; excess & steps && !is_one_bit(excess)) continue;
        u64 degree = monomials.lcm_degree(lead, current[i].lead);
        u64 share_a_variable = degree < monomials.degree(lead) + monomials.degree(current[i].lead);
        candidates.push_back(degree << 32 | share_a_variable << 31 | i);
    }
    std::ranges::sort(candidates);
    auto shares_a_variable = [](u64 candidate) { return candidate >> 31 & 1; };
    while (!candidates.empty() && !shares_a_variable(candidates.back())) candidates.pop_back();
    std::vector<std::pair<PolynomialId, Monomial>> pairs;
    std::vector<std::pair<u64, Monomial>> minimal;  // the partners' masks and leads
    for (u64 candidate : candidates) {
        const size_t i = candidate & 0x7FFFFFFF;
        auto own = monomials.exponents(lead), partner = monomials.exponents(current[i].lead);
        u64 mask = monomials.mask(lead) | current[i].mask;
        auto is_below = [&](const auto& other) {
            if (other.first & ~mask) return false;
            auto exponents = monomials.exponents(other.second);
            for (size_t v = 0; v < exponents.size(); ++v)
                if (exponents[v] > std::max(own[v], partner[v])) return false;
            return true;
        };
        if (std::ranges::any_of(minimal, is_below)) continue;
        minimal.emplace_back(current[i].mask, current[i].lead);
        if (shares_a_variable(candidate))
            pairs.emplace_back(current[i].polynomial, monomials.lcm(lead, current[i].lead));
    }
    for (PolynomialId removed : remove_multiples(lead))
        pages[place_in_history[removed] / 64].current &= ~(u64(1) << place_in_history[removed] % 64);
    current.push_back({monomials.mask(lead), lead, polynomial});
    const u64 own_bit = u64(1) << history.size() % 64;
    Page& page = own_bit == 1 ? pages.emplace_back() : pages.back();
    page.current |= own_bit;
    for (u64 bits = monomials.mask(lead); bits; bits &= bits - 1)
        page.having[std::countr_zero(bits)] |= own_bit;
    if (place_in_history.size() <= polynomial) place_in_history.resize(polynomial + 1);
    place_in_history[polynomial] = history.size();
    history.push_back(current.back());
    return pairs;
}

bool OrdinaryDivision::has_later_chain(PolynomialId first, PolynomialId second) {
    size_t one = place_in_history.at(first), other = place_in_history.at(second);
    Monomial left = history[one].lead, right = history[other].lead, lcm = monomials.lcm(left, right);
    u32 degree = monomials.degree(lcm);
    const u64 excess = monomials.excess_bits(lcm);
    const size_t first_later = std::max(one, other) + 1;
    for (size_t page = first_later / 64; page < pages.size(); ++page) {
        for (u64 rest = pages[page].without(excess); rest; rest &= rest - 1) {
            const size_t place = 64 * page + std::countr_zero(rest);
            if (place >= history.size()) break;
            const Member& link = history[place];
            if (place >= first_later && divides(link, lcm) &&
                monomials.lcm_degree(link.lead, left) < degree &&
                monomials.lcm_degree(link.lead, right) < degree)
                return true;
        }
    }
    return false;
}

PolynomialId JanetTree::reducer(Monomial monomial) const {
    if (current.empty()) return NOTHING;
    u32 node = 0;
    for (u32 exponent : monomials.exponents(monomial)) {
        const auto& branches = nodes[node];
        // The variable is multiplicative on the last branch alone; on the others the exponent must match.
        auto above = std::ranges::upper_bound(branches, exponent, {}, &Branch::exponent);
        if (above == branches.begin()) return NOTHING;
        auto branch = above - 1;
        if (!janet_like && above != branches.end() && branch->exponent != exponent) return NOTHING;
        node = branch->child;
    }
    return node;
}

void JanetTree::link(const Member& member) {
    u32 node = 0;
    auto exponents = monomials.exponents(member.lead);
    for (size_t v = 0; v < exponents.size(); ++v) {
        bool is_last = v + 1 == exponents.size();
        auto& branches = nodes[node];
        auto branch = std::ranges::lower_bound(branches, exponents[v], {}, &Branch::exponent);
        if (branch != branches.end() && branch->exponent == exponents[v]) {
            if (is_last) throw std::logic_error("two members of a Janet tree have the same lead");
            node = branch->child;
            continue;
        }
        node = is_last ? member.polynomial : u32(nodes.size());
        branches.insert(branch, {exponents[v], node});
        if (!is_last) nodes.emplace_back();
    }
}

void JanetTree::add(PolynomialId polynomial, Monomial lead) {
    current.push_back({monomials.mask(lead), lead, polynomial});
    link(current.back());
    if (reported.size() <= polynomial) reported.resize(polynomial + 1);
    reported[polynomial].assign(monomials.variables, {});
}

std::vector<PolynomialId> JanetTree::displace_multiples(Monomial lead) {
    auto removed = remove_multiples(lead);
    if (removed.empty()) return removed;
    for (PolynomialId polynomial : removed) reported[polynomial].clear();
    nodes.assign(1, {});
    for (const Member& member : current) link(member);
    return removed;
}

bool JanetTree::has_ordinary_divisor(Monomial monomial) const {
    return std::ranges::any_of(current, [&](const Member& member) { return divides(member, monomial); });
}

std::vector<JanetTree::Prolongation> JanetTree::new_prolongations() {
    std::vector<Prolongation> found;
    for (const Member& member : current) {
        u32 node = 0;
        for (size_t v = 0; v < monomials.variables; ++v) {
            const auto& branches = nodes[node];
            auto branch = std::ranges::lower_bound(branches, monomials.exponents(member.lead)[v], {},
                                                   &Branch::exponent);
            node = branch->child;
            Reported& last = reported[member.polynomial][v];
            if (branch + 1 == branches.end()) {
                last = {};
                continue;
            }
            u32 power = janet_like ? branch[1].exponent - branch->exponent : 1;
            bool is_new = last.power != power;
            if (is_new) last.monomial = monomials.shifted(member.lead, v, power);
            PolynomialId divisor = reducer(last.monomial);
            if (is_new || divisor != last.divisor)
                found.emplace_back(member.polynomial, last.monomial, divisor);
            last = {power, last.monomial, divisor};
        }
    }
    return found;
}

bool JanetTree::is_current(const Prolongation& prolongation) const {
    auto [polynomial, monomial, divisor] = prolongation;
    return std::ranges::any_of(reported.at(polynomial),
                               [&, monomial = monomial, divisor = divisor](const Reported& last) {
                                   return last.monomial == monomial && last.divisor == divisor;
                               });
}

}  // namespace magyari
