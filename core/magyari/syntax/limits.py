"""How large an input may be. docs/input.md states the same figures."""

MAX_SIZE = 50_000_000  # bytes of a file, characters of a text
MAX_NESTING = 200
MAX_VARIABLES = 2_000
MAX_NAME_LENGTH = 100
MAX_DEGREE = 1_000_000  # of a term; also the largest exponent
MAX_ROOT = 256  # the denominator of an exponent
MAX_DIGITS = 1_000_000  # of a numerator or denominator
MAX_EXPONENTS = 500_000_000  # terms times variables: FLINT stores every exponent of every term

TOO_MANY_VARIABLES = f"the number of variables passes the limit of {MAX_VARIABLES:,}"

# Expansion is charged before it is done, from upper bounds. A step is about one product of two machine
# words. The shares per character let a long input do as much per line as a short one.
EXPANSION_BYTES = 50_000_000
EXPANSION_BYTES_PER_CHARACTER = 40
EXPANSION_STEPS = 300_000_000
EXPANSION_STEPS_PER_CHARACTER = 500
