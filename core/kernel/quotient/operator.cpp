#include "operator.hpp"

#include <algorithm>

namespace magyari {

Operator::Operator(Copies unit_rows, Rows rows) : copies(std::move(unit_rows)) {
    size_t entries = 0, area = 0;
    for (const auto& [target, row] : rows) {
        entries += row.values.size();
        area += row.extent();
    }
    if (2 * entries <= area || entries < 64 * rows.size()) {
        std::ranges::stable_sort(
            rows, {}, [](const auto& entry) { return entry.second.values.size(); });  // predictable loops
        columns.reserve(entries);
        values.reserve(entries);
        for (auto& [target, stored] : rows) {
            SparseRow row = std::move(stored);
            for (size_t i = 0; i < row.values.size(); ++i) columns.push_back(u32(row.column(i)));
            values.insert(values.end(), row.values.begin(), row.values.end());
            targets.push_back(target);
            ends.push_back(u32(values.size()));
        }
        return;
    }
    std::ranges::sort(rows, std::greater{}, [](const auto& entry) { return entry.second.extent(); });
    for (auto& [target, stored] : rows) {
        SparseRow row = std::move(stored);
        if (panels.empty() || panels.back().targets.size() == LANES)
            panels.emplace_back().cells.fill(Vector(row.extent()));
        Panel& panel = panels.back();
        for (size_t i = 0; i < row.values.size(); ++i)
            for (size_t lane = 0; lane < LANES; ++lane)
                panel.cells[lane][row.column(i)].lane[panel.targets.size()] = row.values[i].lane[lane];
        panel.targets.push_back(target);
    }
}

void Operator::orbit(const Vector& vector, std::span<Vector> powers, const Field& field, Poll& poll) const {
    if (!panels.empty()) {
        for (size_t lane = 0; lane < LANES; ++lane)
            orbit_by_panels(vector, powers, lane, Field(field.primes().lane[lane]), poll);
        return;
    }
    const Vector* previous = &vector;
    for (Vector& power : powers) {
        poll();
        for (auto [to, from] : copies) power[to] = (*previous)[from];
        field.multiply(power.data(), previous->data(),
                       {targets.size(), targets.data(), ends.data(), columns.data(), values.data()});
        previous = &power;
    }
}

void Operator::orbit_by_panels(const Vector& vector, std::span<Vector> powers, size_t lane,
                               const Field& field, Poll& poll) const {
    std::vector<u32> previous(vector.size()), next(vector.size());
    for (size_t i = 0; i < vector.size(); ++i) previous[i] = vector[i].lane[lane];
    for (Vector& power : powers) {
        poll();
        for (auto [to, from] : copies) next[to] = previous[from];
        for (const Panel& panel : panels) {
            Residues results =
                field.dot(panel.cells[lane].data(), nullptr, panel.cells[lane].size(), previous.data());
            for (size_t k = 0; k < panel.targets.size(); ++k) next[panel.targets[k]] = results.lane[k];
        }
        for (size_t i = 0; i < next.size(); ++i) power[i].lane[lane] = next[i];
        previous.swap(next);
    }
}

}  // namespace magyari
