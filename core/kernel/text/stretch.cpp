#include "stretch.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <stdexcept>
#include <unordered_map>

namespace magyari {
namespace {

// Longer things are left to the parser, which has limits and messages for them.
constexpr size_t MOST_DIGITS = 1000, MOST_FACTORS = 64, POWER_DIGITS = 4, SHIFT_DIGITS = 2;

bool is_digit(char32_t c) { return '0' <= c && c <= '9'; }
bool is_latin(char32_t c) { return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z'); }
bool is_greek(char32_t c) { return 0x391 <= c && c <= 0x3c9; }
bool is_space(char32_t c) { return c == ' ' || c == '\t' || c == '\n'; }
bool is_sign(char32_t c) { return c == '+' || c == '-'; }

// Each method that returns a bool reads what it is named after, and says whether that was there.
class TermReader {
public:
    TermReader(Characters text, Stretch& stretch) : text(text), stretch(stretch), at(stretch.end) {}

    bool term(Gap gap) {
        current = {};
        places.clear();
        is_negative = false;
        mark = 0;
        if (!sign(gap) || !body()) return false;
        size_t next = at;
        while (is_space(text[next])) ++next;
        if (!is_sign(text[next])) return false;
        keep();
        return true;
    }

private:
    Characters text;
    Stretch& stretch;
    size_t at;
    std::unordered_map<std::string_view, uint32_t> numbering;
    std::u32string marks;

    Stretch::Term current;
    std::vector<Stretch::Place> places;
    bool is_negative = false;
    char32_t mark = 0;
    Stretch::Place marked;

    void keep() {
        current.factors.reserve(places.size());
        for (auto [from, to] : places) {
            auto [entry, is_new] = numbering.try_emplace(text.bytes(from, to), uint32_t(numbering.size()));
            if (is_new) stretch.factors.emplace_back(from, to);
            current.factors.push_back(entry->second);
        }
        if (mark && marks.find(mark) == marks.npos) {
            marks += mark;
            stretch.scientific.push_back(marked);
        }
        if (current.numerator.empty()) current.numerator = "1";
        if (current.denominator.empty()) current.denominator = "1";
        if (is_negative) current.numerator.insert(0, "-");
        stretch.terms.push_back(std::move(current));
        stretch.end = at;
    }

    bool accept(char32_t c) { return text[at] == c && ++at; }

    void skip_space() {
        while (is_space(text[at])) ++at;
    }

    bool sign(Gap gap) {
        const size_t start = at;
        while (gap == Gap::any ? is_space(text[at]) : text[at] == ' ') ++at;
        if (!is_sign(text[at])) return false;
        if (gap == Gap::blanks_on_both_sides && at > start && !is_space(text[at + 1])) return false;
        is_negative = text[at++] == '-';
        skip_space();
        if (!is_negative) is_negative = accept('-');
        return true;
    }

    bool body() {
        if (!accept('(')) {
            if (!is_digit(text[at])) return divided_monomial();
            return number() && (!times() || divided_monomial());
        }
        is_negative ^= accept('-');
        if (is_digit(text[at])) {
            if (!number()) return false;
            if (accept(')')) return times() && divided_monomial();
            if (!times()) return false;
        }
        return monomial() && accept(')') && divisor();
    }

    bool divided_monomial() { return monomial() && (text[at] != '/' || divisor()); }

    bool times() {
        size_t star = at;
        while (text[star] == ' ') ++star;
        if (text[star] != '*') return false;
        at = star + 1;
        skip_space();
        return true;
    }

    bool digits(std::string& into, size_t most) {
        const size_t start = at;
        while (is_digit(text[at]) && at - start <= most) into += char(text[at++]);
        return at > start && at - start <= most;
    }

    bool divisor() {
        if (!current.denominator.empty()) current.denominator += '*';
        return accept('/') && text[at] != '0' && digits(current.denominator, MOST_DIGITS);
    }

    bool number() {
        const size_t start = at;
        if (!digits(current.numerator, MOST_DIGITS)) return false;
        if (text[at] == '/') return divisor();
        if (!accept('.')) return true;
        const size_t point = at;
        if (!digits(current.numerator, MOST_DIGITS)) return false;
        int shift = -int(at - point);
        if (text[at] == 'e' || text[at] == 'E') {
            mark = text[at++];
            if (!is_sign(text[at])) return false;
            std::string exponent(1, char(text[at++]));
            if (!digits(exponent, SHIFT_DIGITS)) return false;
            shift += std::stoi(exponent);
            marked = {start, at};
        }
        if (shift >= 0)
            current.numerator.append(shift, '0');
        else
            current.denominator.assign("1").append(-shift, '0');
        return true;
    }

    bool monomial() {
        do {
            if (places.size() == MOST_FACTORS || !factor()) return false;
        } while (times());
        return true;
    }

    bool factor() {
        const size_t start = at;
        if (!is_latin(text[at]) && !is_greek(text[at])) return false;
        do ++at;
        while (is_latin(text[at]) || is_digit(text[at]) || text[at] == '_');
        while (accept('[') || accept('(')) {
            if (!is_digit(text[at])) return false;
            while (is_digit(text[at]) || text[at] == ',') ++at;
            if (!accept(']') && !accept(')')) return false;
        }
        if (text[at] == '^' || (text[at] == '*' && text[at + 1] == '*')) {
            at += text[at] == '^' ? 1 : 2;
            if (std::string power; !digits(power, POWER_DIGITS)) return false;
        }
        places.emplace_back(start, at);
        return true;
    }
};

using Terms = std::span<const Stretch::Term* const>;

// The terms are sorted by their factors, and the first `depth` of those are written already.
void write_nested(Terms terms, size_t depth, const std::vector<std::string>& spellings, std::string& sum) {
    for (size_t first = 0, last; first < terms.size(); first = last) {
        const auto& factors = terms[first]->factors;
        if (first) sum += '+';
        last = first + 1;
        if (factors.size() == depth) {
            sum += terms[first]->numerator;
            continue;
        }
        while (last < terms.size() && terms[last]->factors[depth] == factors[depth]) ++last;
        sum += '(';
        write_nested(terms.subspan(first, last - first), depth + 1, spellings, sum);
        sum.append(")*").append(spellings[factors[depth]]);
    }
}

}  // namespace

Stretch::Stretch(Characters text, size_t start, Gap gap) : end(start) {
    for (TermReader reader(text, *this); reader.term(gap);) {
    }
}

std::vector<Stretch::Nested> Stretch::nested(const std::vector<std::string>& spellings) const {
    if (spellings.size() != factors.size()) throw std::invalid_argument("each factor needs a spelling");
    std::map<std::string, std::vector<const Term*>> groups;
    for (const Term& term : terms) groups[term.denominator].push_back(&term);
    std::vector<Nested> sums;
    for (auto& [denominator, group] : groups) {
        std::ranges::sort(group, [](const Term* a, const Term* b) { return a->factors < b->factors; });
        Nested& nested = sums.emplace_back(Nested{denominator, "", group.size(), 0});
        for (const Term* term : group)
            nested.most_digits = std::max(nested.most_digits, term->numerator.size());
        write_nested(group, 0, spellings, nested.sum);
    }
    return sums;
}

}  // namespace magyari
