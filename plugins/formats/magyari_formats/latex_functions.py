"""LaTeX's functions, whose arguments often have no brackets."""

import re

from flint import fmpq

from magyari.formats import Node, Parser, Place, Power, Product, Variable, applied, function_named

_COMMAND = r"\\(?:(?:operatorname|mathrm|text|textrm)\s*+\{\s*+(?P<word>\w++)\s*+\}|(?P<command>[A-Za-z]++))"
_EXPONENT = r"\^\s*+(?:([1-9])|\{\s*+(-\s*+1|[1-9][0-9]{0,5})\s*+\})"
_DOUBTS = {
    "log": r"\log is read as the natural logarithm; write \ln to say so, or \log_{10}",
    "acot": "this is read as arctan(1/x), which is negative for x < 0; else write pi/2 - arctan(x)",
}


class FunctionParser(Parser):
    """Reads functions as they are printed, and refuses where an argument could end in two places."""

    def printed_function(self) -> Node | None:
        """Read the function that starts here, if one does, with its argument."""
        place, command = self.place, self._function_at(self.at)
        if not command:
            return None
        spelling = command["word"] or command["command"]
        function = str(function_named(spelling))
        self.draft.usage.functions.setdefault(command[0], place)
        self.rewind(command.end())
        base = [self._base()] if spelling == "log" and self.accept("_") else []
        exponent = self._exponent()
        if exponent == -1:
            function, exponent = function_named(f"arc{function}") or "", 1
            if not function:
                raise place.error(
                    f"the power -1 of {spelling} may be an inverse or a reciprocal; write it out"
                )
        if function == "acot" or (spelling == "log" and not base):
            self.draft.assume(place, _DOUBTS[function])
        if function == "atan2":
            call = self._angle_of_point(place)
        else:
            call = applied(function, [self._operand(function, place), *base], place)
        return call if exponent == 1 else Power(call, fmpq(exponent), place.at)

    def argument(self) -> Node:
        """Read what stands in braces, or else one digit or letter."""
        if self.kind == "{":
            return self.enclosed("}")
        if self.text[:1].isdigit() and self.kind == "number" and "." not in self.text:
            digit = fmpq(int(self.text[0]))
            self.rewind(self.at + 1)
            return digit
        if self.kind == "name":
            return self.named()
        raise self.unexpected("'{'")

    def _function_at(self, at: int) -> re.Match[str] | None:
        command = re.compile(rf"\s*+{_COMMAND}").match(self.plain, at)
        return command if command and function_named(command["word"] or command["command"]) else None

    def _base(self) -> Node:
        if self.looking_at("[0-9][0-9.]"):
            raise self.error("LaTeX lowers only the first digit; put the whole base in braces")
        if self.kind != "name":
            return self.argument()
        place, name = self.place, self.read_name()  # in \log_b(x), b is no function
        self.draft.usage.names.setdefault(name, place)
        if name == "e":
            self.draft.usage.exponential_bases.add(name)
        return Variable(name)

    def _exponent(self) -> int:
        if self.kind != "^":
            return 1
        if not (found := self.match(_EXPONENT)):
            raise self.error("only a whole power, or -1 for the inverse, may follow the name of a function")
        self.rewind(found.end())
        return int(found[1] or "".join(found[2].split()))

    def _angle_of_point(self, place: Place) -> Node:
        in_braces = self.accept("{")
        if self.kind != "(":
            raise self.unexpected("'('")
        angle = self.function_call("atan2", "atan2", place)
        if in_braces:
            self.expect("}")
        return angle

    def _operand(self, function: str, place: Place) -> Node:
        has_brackets = self.looking_at(r"[(|⟦]|\{\s*+\((?:[^()]|\((?:[^()]|\([^()]*+\))*+\))*+\)\s*+\}")
        if has_brackets or self.kind == "{":
            operand = self.enclosed("}") if self.kind == "{" else self.atom()
        else:
            operand = self._juxtaposed(takes_spaces=function != "log")
        is_name = isinstance(operand, Variable) and operand.exponent == 1
        if self.kind in ("^", "superscript", "°") and not (has_brackets and is_name and self.kind != "°"):
            raise self.error(
                "this may belong to the function or to its argument; write \\sin^2(x) or \\sin(x^2)"
            )
        if not has_brackets and self._could_go_on(operand):
            raise place.error("it is unclear how far the argument reaches; put it in brackets")
        return operand

    def _juxtaposed(self, *, takes_spaces: bool) -> Node:
        r"""Numbers and pi, then one more factor, as in \sin 2\pi x. But \ln 2 x is often x \ln 2."""
        at, factors = self.at, [self.power()]
        while _is_coefficient(factors[-1]) and self.kind == "name" and self._factor_follows():
            if not (takes_spaces or self.touches_previous):
                break
            factors.append(self.power())
        return Product(factors, at) if factors[1:] else factors[0]

    def _factor_follows(self) -> bool:
        return self.continues_product() and not self._function_at(self.at)

    def _could_go_on(self, operand: Node) -> bool:
        r"""Whether the argument could reach further, as in \cos a x, \sin x/2 and \sin 2 \cdot x."""
        last = operand.factors[-1] if isinstance(operand, Product) else operand
        if self.kind == "/" or (self.kind == "*" and _is_coefficient(last)):
            return not self._function_at(self.at + 1)
        return self._factor_follows()


def _is_coefficient(factor: Node) -> bool:
    return isinstance(factor, fmpq) or factor == Variable("π")
