"""Coverage-guided fuzzing of the readers: python tests/fuzz/fuzz_input.py CORPUS -max_total_time=600

It needs atheris. CORPUS is a scratch folder, which is seeded from the examples of the tests.
"""

import sys
from pathlib import Path

import atheris

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

with atheris.instrument_imports(include=["magyari", "magyari_formats"], enable_loader_override=False):
    import magyari.syntax.text  # noqa: F401
    from fuzz.oracle import SEEDS, check

# Coverage does not reach into regular expressions, so the fuzzer is told their words.
WORDS = (
    "vars: ** == := && .. // /* */ (* *) *^ e- E+ x[1] x(1) ² ⁻ − × α ₁ \\[Alpha] ring ideal poly int std( "  # noqa: RUF001
    "QQ ZZ/ dp solve( Solve[ Reals plex( with( Groebner[Basis] <poly> </poly> <vars> <basedomain> GF(7) "
    "<parameters> <!DOCTYPE &#10; <![CDATA[ encoding= sin( Pi 999999 magyari renamed: vE"
)

if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(SEEDS):
        (corpus / f"seed{number}").write_bytes(seed)
    dictionary = corpus.with_suffix(".dict")
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in WORDS.split())
    dictionary.write_text("".join(f'"{word}"\n' for word in escaped))
    options = [f"-dict={dictionary}", f"-artifact_prefix={corpus}-", "-max_len=300", "-timeout=20"]
    atheris.Setup([sys.argv[0], *options, *sys.argv[1:]], check)
    atheris.Fuzz()
