"""Stop a lesson that a learner's files cannot take further."""

from mortlab.errors import DataError


class CannotGoOn(DataError):
    """A lesson's own refusal, which Jupyter shows as one sentence and not as a traceback."""

    def _render_traceback_(self) -> list[str]:
        return [f"Stopped. {self}"]


def stop_unless(condition: bool, message: str) -> None:
    """Stop a lesson with a plain message, if a learner's files cannot take it further.

    Parameters
    ----------
    condition : bool
    message : str
        What is wrong, and what to do.

    Examples
    --------
    >>> stop_unless(2 > 1, "Arithmetic has failed.")
    """
    if not condition:
        raise CannotGoOn(message)
