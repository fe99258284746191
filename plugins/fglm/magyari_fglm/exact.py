"""The linear algebra of FGLM in exact arithmetic, for long primes and for when there is no native kernel."""

from typing import Any

from magyari.plugin import Context, Quotient


class ExactSpan:
    """Rows are sparse. Position -1 - k holds the share of the k-th standard monomial."""

    def __init__(self, quotient: Quotient, start: list[int], context: Context) -> None:
        self._quotient = quotient
        self._context = context
        self._normal_forms: list[dict[int, Any]] = []
        self._pivot_rows: dict[int, dict[int, Any]] = {}
        self._test({position: quotient.one * entry for position, entry in enumerate(start) if entry})

    def extend(self, parent: int, variable: int) -> list[Any] | None:
        return self._test(self._quotient.multiply(self._normal_forms[parent], variable))

    def _test(self, normal_form: dict[int, Any]) -> list[Any] | None:
        count = len(self._normal_forms)
        row = normal_form | {-1 - count: self._quotient.one}
        while (pivot := max(row)) in self._pivot_rows:
            self._context.check()
            factor = row[pivot]
            for position, entry in self._pivot_rows[pivot].items():
                row[position] = row.get(position, 0) - factor * entry
                if not row[position]:
                    del row[position]
        if pivot < 0:
            return [row.get(-1 - k, 0) for k in range(count)]
        self._pivot_rows[pivot] = {position: entry / row[pivot] for position, entry in row.items()}
        self._normal_forms.append(normal_form)
        return None
