"""The script that Singular runs, and what it prints."""

from magyari.plugin import Basis, Ring, System, parse_basis, renamed

ORDER_NAMES = {"degrevlex": "dp", "deglex": "Dp", "lex": "lp"}
BEGIN, END = "basis begins", "basis ends"


def script(system: System, computation: str) -> str:
    neutral, ring = renamed(system), system.ring
    equations = ",\n".join(neutral.texts()) or "0"
    return f"""\
ring r = {ring.modulus or 0}, ({", ".join(neutral.variables)}), {ORDER_NAMES[ring.order]};
short = 0;
option(redSB);
option(redTail);
ideal given = {equations};
{computation}
print("{BEGIN}");
for (int i = 1; i <= ncols(result); i++) {{ print(string(cleardenom(result[i]))); }}
print("{END}");
quit;
"""


def read_basis(output: str, ring: Ring, proved: bool) -> Basis:
    lines = [line.strip() for line in output.splitlines()]
    if "// ** Constant in basis" in lines:  # janet says this, and fails, when the ideal holds 1
        return parse_basis(ring, ["1"], proved=proved)
    # Singular carries on after an error or an overflow, and still exits with status 0.
    for line in lines:
        if line.startswith("?") or "overflow" in line.lower():
            raise ValueError(line.lstrip("?/* ")[:200])
    if BEGIN not in lines or END not in lines:
        raise ValueError("its output is incomplete")
    return parse_basis(ring, lines[lines.index(BEGIN) + 1 : lines.index(END)], proved=proved)
