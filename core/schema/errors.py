"""The one exception that bad input raises."""

from collections.abc import Mapping

KeyPath = tuple[str, ...]
"""Where an input sits in a study, such as ``("part", "slope", "mean")``."""


class InputError(ValueError):
    """Input that cannot be used.

    The message names the cause, and the field or the row and column.
    """

    def __init__(self, message: str, problems: Mapping[KeyPath, str] | None = None) -> None:
        super().__init__(message)
        self.problems = dict(problems or {})

    @classmethod
    def at(cls, problems: Mapping[KeyPath, str]) -> "InputError":
        """An error for the given fields, one line each."""
        lines = [f"{'.'.join(path)}: {text}" if path else text for path, text in problems.items()]
        shown = lines[:10]
        if len(lines) > 10:
            shown.append(f"and {len(lines) - 10} more")
        return cls("\n".join(shown), problems)


class FieldError(ValueError):
    """Raised by a model's own check, to pin the message on one of its fields."""

    def __init__(self, path: str, message: str) -> None:
        super().__init__(message)
        self.path = tuple(path.split("."))
