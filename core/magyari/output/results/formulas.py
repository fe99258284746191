"""Answers that hold formulas: solutions and bases with parameters, and prime components."""

from __future__ import annotations

from collections.abc import Collection
from itertools import islice
from typing import Any, TypeVar

from magyari.output.documents import Document, document, sympy_text, sympy_texts
from magyari.output.layout import (
    MOST_SUMMARIZED_TERMS,
    Block,
    Formulas,
    Report,
    Table,
    abridged,
    left_out,
    names_text,
    plural,
    unknowns_line,
)
from magyari.output.periods import periods_document, periods_report
from magyari.output.results.chains import chain_report, chains_document, chains_report, chains_table
from magyari.output.views import Rows, View
from magyari.problems.components import Components
from magyari.problems.generic.bases import ParametricBasis
from magyari.problems.generic.branches import Branch
from magyari.problems.parametric import GenericSolutions
from magyari.runtime.errors import InputError

Parametric = TypeVar("Parametric", bound=GenericSolutions)


class GenericSolutionsView(View[Parametric]):
    """Solutions with parameters, as formulas."""

    def summary(self) -> str:
        answer = self.result
        return f"{names_text(answer.variables)} for generic {names_text(answer.parameters)}: {self._extent()}"

    def document(self) -> Document:
        answer = self.result._unasked()
        branches, exceptions = answer.branches, answer.complete_unless
        return document(
            answer.record.plugins,
            variables=list(answer.variables),
            parameters=list(answer.parameters),
            solution_dimension=answer.dimension,
            **({"free_variables": list(answer.free_variables)} if answer.dimension > 0 else {}),
            degree=answer.degree,
            distinct=answer.distinct,
            guarantee="probable" if branches and not answer._are_branches_proved else answer.guarantee,
            chains=chains_document(answer.chains),
            **periods_document(answer.periods),
            complete_unless=None if exceptions is None else list(map(sympy_text, exceptions)),
            branches=None if branches is None else list(map(_branch_document, branches)),
            formulas=None if answer.formulas is None else list(map(sympy_texts, answer.formulas)),
            conditions=None if answer.conditions is None else list(map(sympy_text, answer.conditions)),
        )

    def rows(self) -> Rows:
        answer = self.result
        if answer.dimension > 0:
            return Table(
                ["solution_dimension", "free_variables"],
                [[str(answer.dimension), " ".join(answer.free_variables)]],
            )
        if answer.branches is None and answer.chains is not None:
            return chains_table(answer.chains)
        conditions = (
            "generic"
            if answer.conditions is None
            else "; ".join(f"{each} != 0" for each in answer.conditions)
        )
        rows = [
            [
                *b.values.values(),
                b.root,
                b.equation,
                str(b.multiplicity),
                "; ".join(filter(None, [*b.provided, conditions])),
            ]
            for b in answer
        ]
        return Table([*answer.variables, "root", "equation", "multiplicity", "holds"], rows)

    def report(self) -> Report:
        answer = self.result
        report: Report = [f"For generic parameters: {self._extent()} ({answer.guarantee})."]
        if answer.chains is None:
            report.append(Formulas([", ".join(answer.free_variables)], "These variables are free on it:"))
            report += self._advice()
        else:
            if answer.chains and answer.dimension < 0:
                report.append("There are solutions where the parameters meet a relation.")
            report += chains_report(answer.chains, self.most, self._endings())
            report += [*periods_report(answer.periods), self._completeness()]
        return [*report, Formulas([", ".join(answer.parameters)], "The parameters are:")]

    def _advice(self) -> Report:
        """How to get formulas for an infinite set whose chains passed the budget."""
        if self.result.has_components:
            return ["Ask for the components to get formulas in them: --components."]
        return ["Move them to --parameters to get formulas in them."]

    def _endings(self) -> list[list[str]] | None:
        """Further lines for each chain."""
        return None

    def _completeness(self) -> Block:
        exceptions, other = self.result.complete_unless, "other " * bool(self.result.chains)
        other += "real " * self.result.real_only
        if self.result._may_miss_some:
            return f"There may be {other}solutions at which a root under abs is not real."
        if exceptions is None:
            return f"There are no {other}solutions for generic values. The special ones were not worked out."
        if exceptions:
            return Formulas(exceptions, f"There are no {other}solutions, unless one of these is zero:", True)
        return f"There are no {other}solutions, whatever the parameters are."

    def names(self) -> Collection[str]:
        return (*self.result.variables, *self.result.parameters)

    def array(self) -> Any:
        raise InputError("an array needs numbers for the parameters: call subs() first")

    def plot(self, axes: Any) -> Any:
        raise InputError("a picture needs numbers for the parameters: call subs() first")

    def _extent(self) -> str:
        answer = self.result
        if answer.dimension > 0:
            return f"infinitely many solutions: a set of dimension {answer.dimension}"
        chains = answer.chains if answer.dimension == 0 and answer.chains else ()
        kind = "real" if answer.real_only else "complex"
        noun = "candidate" if any(chain.provided for chain in chains) else f"{kind} solution"
        return plural(sum(chain.degree for chain in chains), noun) if chains else "no solution"


class ParametricBasisView(View[ParametricBasis]):
    """A basis with parameters, as a list of polynomials."""

    def summary(self) -> str:
        basis = self.result
        is_short = sum(map(len, basis)) <= MOST_SUMMARIZED_TERMS
        shown = abridged(basis.texts()) if is_short else plural(len(basis), "polynomial")
        return f"{shown} for generic {names_text(basis.parameters)}, in {basis.ring.order} order"

    def document(self) -> Document:
        basis = self.result
        return document(
            basis.record.plugins,
            variables=list(basis.variables),
            parameters=list(basis.parameters),
            order=basis.ring.order,
            modulus=None,
            involutive=False,
            basis=basis.texts(),
            solution_dimension=basis.hilbert_series.dimension,
            hilbert_series=basis.hilbert_series.text(),
            hilbert_polynomial=basis.hilbert_series.polynomial_text(),
            statistics=basis.record.statistics,
            guarantee=basis.guarantee,
        )

    def rows(self) -> Rows:
        return Table(["polynomial"], [[text] for text in self.result.texts()])

    def report(self) -> Report:
        basis = self.result
        return [
            f"Reduced Groebner basis for generic parameters, in {basis.ring.order} order, "
            f"without denominators: {plural(len(basis), 'polynomial')} ({basis.guarantee}).",
            Formulas(basis.texts()[: self.most] or ["0"]),
            *left_out(len(basis), self.most),
            unknowns_line(basis.variables),
            Formulas([", ".join(basis.parameters)], "The parameters are:"),
        ]

    def names(self) -> Collection[str]:
        return (*self.result.variables, *self.result.parameters)


class ComponentsView(View[Components]):
    """Prime components, each with its basis and its generic point."""

    def summary(self) -> str:
        answer = self.result
        dimensions = f", of dimensions {abridged(each.dimension for each in answer)}" if answer else ""
        return f"{names_text(answer.variables)}: {plural(len(answer), 'prime component')}{dimensions}"

    def document(self) -> Document:
        answer = self.result
        return document(
            answer.record.plugins,
            variables=list(answer.variables),
            **({"parameters": list(answer.parameters)} if answer.parameters else {}),
            solution_dimension=answer.dimension,
            guarantee=answer.guarantee,
            components=[
                {
                    "dimension": component.dimension,
                    "degree": component.degree,
                    "basis": component.basis.texts(),
                    "free_variables": list(component.free_variables),
                    "branch": component.branch and _branch_document(component.branch),
                }
                for component in answer
            ],
            chains=chains_document(answer.chains),
        )

    def rows(self) -> Rows:
        rows = [
            [str(c.dimension), str(c.degree), " ".join(c.free_variables), "; ".join(c.basis.texts())]
            for c in self.result
        ]
        return Table(["dimension", "degree", "free_variables", "basis"], rows)

    def report(self) -> Report:
        answer = self.result
        field = "for generic parameters" if answer.parameters else "over the rationals"
        field += f", with `{', '.join(answer.radicals)}`" * bool(answer.radicals)
        report: Report = [f"{plural(len(answer), 'prime component')} {field} ({answer.guarantee})."]
        for number, component in enumerate(islice(answer, self.most), 1):
            title = f"Component {number}, of dimension {component.dimension} and degree {component.degree}:"
            report.append(Formulas([f"{text} = 0" for text in component.basis.texts() or ["0"]], title))
            if (chain := component.chain) and chain.steps and (chain.free or component.degree > 1):
                report += chain_report(chain, "" if chain.free else "Its points")
        return [*report, *left_out(len(answer), self.most), unknowns_line(answer.variables)]

    def names(self) -> Collection[str]:
        return (*self.result.variables, *self.result.parameters)


def _branch_document(branch: Branch) -> Document:
    content: Document = {
        "root": branch.root,
        "equation": sympy_text(branch.equation),
        "values": sympy_texts(branch.values),
        "multiplicity": branch.multiplicity,
        "formulas": branch.formulas and list(map(sympy_texts, branch.formulas)),
    }
    return content | ({"provided": list(map(sympy_text, branch.provided))} if branch.provided else {})
