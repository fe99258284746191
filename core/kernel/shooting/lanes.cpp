// Counts the levels below an energy in each lane, by Pruefer's angle.
// Compiled once for each instruction set, with INSTRUCTIONS and LANE_COUNT defined.
#include "step.hpp"

namespace magyari::shooting::INSTRUCTIONS {
namespace {

constexpr int MOST_HALVINGS = 40;

// The angle of (psi, phi) with psi >= 0, plus pi for each zero so far. It is a bound on the true angle.
template <class Number>
struct Angle {
    Ball<Number> psi, phi;
    Real zeros{};
    Mask is_lost{};

    // To the corner of this box that lies furthest ahead (lean 1) or behind. It is less than two zeros on.
    void turn(const Ball<Number>& new_psi, const Ball<Number>& new_phi, double lean) {
        // A psi of no known sign with phi > 0 is at the last zero, not the second next, if phi has not been <
        // 0.
        const Mask is_at_last_zero = ~new_psi.has_sign() & (rough(new_phi.middle) > 0);
        is_lost |= ~(new_psi.has_sign() | new_phi.has_sign()) | (is_at_last_zero & (rough(phi.middle) < 0));
        auto moved = [lean](const Ball<Number>& ball, Real way) {
            const Real radius = above(ball.radius + 2 * UNIT<Number> * (size(ball.middle) + ball.radius));
            return ball.middle + from<Number>(lean * signum(way) * radius);
        };
        const Number y = moved(new_phi, -rough(moved(new_psi, rough(new_phi.middle))));
        Number x = moved(new_psi, rough(y));
        x = signed_by(x, is_at_last_zero & (rough(x) < 0) ? Real() : all(1));
        const Mask has_passed = (rough(x) < 0) | ((rough(x) == 0) & (rough(y) < 0));
        const Real sign = has_passed ? all(-1) : all(1);
        psi = {signed_by(x, sign)}, phi = {signed_by(y, sign)}, zeros += (1 - sign) / 2;
    }
};

template <class Number>
class Shooter {
public:
    Shooter(int lean, Poll& poll) : lean(lean), poll(poll) {}

    std::array<Shot, LANES> shoot(const Well& well, const Number& energies) {
        energy = energies, angle = start(well.left);
        for (Cell* cell : well.cells) cross(*cell, 0);
        // The two angles add up to more than pi where the Wronskian is negative.
        const Angle<Number> right = start(well.right);
        const Ball<Number> wronskian = combination(angle.psi, right.phi, angle.phi, right.psi);
        const Real least = rough(wronskian.middle) - lean * above(wronskian.radius);
        const Mask is_lost = angle.is_lost | right.is_lost | (least != least);
        std::array<Shot, LANES> shots;
        for (size_t lane = 0; lane < LANES; ++lane) {
            const long count = long(angle.zeros[lane] + right.zeros[lane]) + (least[lane] < 0);
            shots[lane] = {is_lost[lane] ? -1 : count, absolute(least)[lane]};
        }
        return shots;
    }

private:
    Angle<Number> start(const End& end) const {
        const Ball<Number> one{from<Number>(all(1))};
        const Number ratio = energy * from<Number>(all(1 / end.unit));
        auto value = [&](const Polynomial& polynomial) {
            Ball<Number> sum;
            for (size_t k = polynomial.coefficients.size(); k--;) {
                const Number term = from<Number>(polynomial.coefficients[k]);
                sum = combination<Number>(sum, {ratio, 2 * UNIT<Number> * size(ratio)},
                                          {term, UNIT<Number> * size(term)}, one);
            }
            return Ball<Number>{sum.middle, sum.radius + polynomial.slack};
        };
        Angle<Number> result;
        result.turn(value(end.psi), value(end.phi), lean);
        return result;
    }

    void cross(Cell& cell, int halvings) {
        if (!step.take(cell, energy)) {
            if (halvings == MOST_HALVINGS) angle.is_lost = ~Mask();
            for (int side : {-1, 1})
                if (any(~angle.is_lost)) cross(cell.half(side), halvings + 1);
            return;
        }
        if (++steps % 64 == 0) poll();
        // Back to the middle by the adjugate, as the determinant is 1, and on from there.
        const auto [f, g] = step.solve();
        const auto psi = combination(g.phi[0], angle.psi, -g.psi[0], angle.phi);
        const auto phi = combination(-f.phi[0], angle.psi, f.psi[0], angle.phi);
        const Ball<Number> shrink{from<Number>(1 / growth(f, g))}, none;
        angle.turn(combination(shrink, combination(f.psi[1], psi, g.psi[1], phi), none, none),
                   combination(shrink, combination(f.phi[1], psi, g.phi[1], phi), none, none), lean);
    }

    // The larger eigenvalue of the transfer matrix. Without it the Wronskian is nearly linear in E.
    static Real growth(const Step<Number>::Column& f, const Step<Number>::Column& g) {
        auto product = [](const Ball<Number>& a, const Ball<Number>& b) {
            return rough(a.middle) * rough(b.middle);
        };
        Real half = (product(f.psi[1], g.phi[0]) - product(g.psi[1], f.phi[0]) - product(f.phi[1], g.psi[0]) +
                     product(g.phi[1], f.psi[0])) /
                    2;
        half = half > 1 ? half : all(1);
        Real root = half * half - 1;
        for (size_t lane = 0; lane < LANES; ++lane) root[lane] = __builtin_sqrt(root[lane]);
        return half + root;
    }

    const double lean;
    Poll& poll;
    Step<Number> step;
    Number energy;
    Angle<Number> angle;
    size_t steps = 0;
};

template <class Number>
std::vector<Shot> shoot(const Well& well, std::span<const Scalar> energies, int lean, Poll& poll) {
    const std::unique_ptr<Shooter<Number>> shooter(new Shooter<Number>(lean, poll));
    std::vector<Shot> shots;
    for (size_t first = 0; first < energies.size(); first += LANES) {
        const size_t count = std::min(LANES, energies.size() - first);
        Real high{}, low{};
        for (size_t lane = 0; lane < LANES; ++lane) {
            const Scalar& energy = energies[first + std::min(lane, count - 1)];
            high[lane] = energy.high, low[lane] = energy.low;
        }
        const auto own = shooter->shoot(well, from<Number>(high, low));
        shots.insert(shots.end(), own.begin(), own.begin() + count);
    }
    return shots;
}

}  // namespace

const Routines routines{shoot<Real>, shoot<Long>};

}  // namespace magyari::shooting::INSTRUCTIONS
