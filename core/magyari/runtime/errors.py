"""The errors a caller can act on. Each carries the exit status of the command line."""


class MagyariError(Exception):
    """Base of every error that magyari raises on purpose."""

    exit_status = 1


class CheckFailedError(MagyariError):
    """A plugin failed, or gave an answer that did not pass a check."""


class InputError(MagyariError, ValueError):
    """The request is wrong, and the message says why."""

    exit_status = 2


class InfinitelyManySolutionsError(MagyariError):
    """A list of solutions was asked for, and there is no finite one."""

    exit_status = 3


class LimitError(MagyariError):
    """The request is sound but passes a limit on size or memory."""

    exit_status = 4


class TimeLimitError(LimitError, TimeoutError):
    """The time-out passed."""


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
