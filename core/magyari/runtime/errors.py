"""The errors a caller can act on. Each carries the exit status of the command line."""


class MagyariError(Exception):
    """The base of every error that magyari raises on purpose.

    Attributes
    ----------
    exit_status : int
        The status with which the command line ends on this error.

    Examples
    --------
    >>> try:
    ...     magyari.solve("x +")
    ... except magyari.MagyariError as error:
    ...     error.exit_status
    2
    """

    exit_status = 1


class CheckFailedError(MagyariError):
    """A plugin failed, or gave an answer that did not pass a check.

    Examples
    --------
    >>> from magyari.plugin import Factorizer
    >>> @magyari.register
    ... class Careless(Factorizer):
    ...     name = "careless"
    ...
    ...     def factor(self, polynomial, context):
    ...         return [(polynomial + 1, 1)]
    >>> magyari.solve("x^2 = 2", factorizer="careless")
    Traceback (most recent call last):
    magyari.runtime.errors.CheckFailedError: the factors from careless do not multiply to the polynomial
    """


class InputError(MagyariError, ValueError):
    """The request is wrong, and the message says why. It is a `ValueError` too.

    Examples
    --------
    >>> magyari.solve("x^2 = 2", modulus=6)
    Traceback (most recent call last):
    magyari.runtime.errors.InputError: ...prime...
    """

    exit_status = 2


class InfinitelyManySolutionsError(MagyariError):
    """A list of solutions was asked for, and there is no finite one.

    Examples
    --------
    >>> list(magyari.solve("x*y = 1"))
    Traceback (most recent call last):
    magyari.runtime.errors.InfinitelyManySolutionsError: infinitely many solutions: ...
    """

    exit_status = 3


class LimitError(MagyariError):
    """The request is sound but passes a limit on size or memory.

    Examples
    --------
    >>> magyari.Oscillator(2, 4).spectrum(complex=True, max_solutions=5)
    Traceback (most recent call last):
    magyari.runtime.errors.LimitError: this problem has 10 solutions, more than the limit of 5; ...
    """

    exit_status = 4


class TimeLimitError(LimitError, TimeoutError):
    """The time-out passed. It is a `TimeoutError` too.

    Examples
    --------
    >>> magyari.solve("x^60 = 2*(10^200*x - 1)^2", complex=True, timeout=0.01)
    Traceback (most recent call last):
    magyari.runtime.errors.TimeLimitError: stopped at the time-out of 0.01 s
    """


class PluginError(CheckFailedError):
    """A plugin raised an exception that is none of these. It is the cause of this one."""


class DeclinedError(MagyariError):
    """A shortcut leaves this problem to the next one, or to an engine. The message says why."""


class KeywordError(InputError, TypeError):
    """A function got a keyword that it does not have."""


def timed_out(timeout: float | None) -> TimeLimitError:
    return TimeLimitError(f"stopped at the time-out of {timeout:g} s")


def require(holds: object, fault: str, error: type[MagyariError] = CheckFailedError) -> None:
    """One check of a result. `tools/mutate_checks.py` shows that a test fails without each."""
    if not holds:
        raise error(fault)


def confirmed(holds: object) -> bool:
    """A check whose failure, unlike that of `require`, is no error: the caller retries or judges."""
    return bool(holds)
