"""The base class of the fit studies, and the checks of their rows."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Self, cast

import numpy as np
from pydantic import AfterValidator, Field

from ...schema.errors import InputError
from ...schema.evidence import Evidence, by_path, fingerprint
from ...schema.findings import Finding
from ...schema.inputs import About, FieldError, Text
from ...schema.rows import Table
from ...stats.arrays import Mask
from ...stats.simulate import Runner
from ..catalogue import FITS, validate
from ..results.result import Result
from ..study import FORMAT, Study

# Pydantic checks these without calling back into Python, which matters at 100,000 rows.
Cell = Annotated[float, Field(strict=True, ge=0, le=1e60)]
Size = Annotated[float, Field(strict=True, ge=1e-60, le=1e60)]


StressUnit = Annotated[
    Text, About("Unit of stress", "Only a label. A study that takes the fit needs MPa.")
]


def rows_of(needed: Sequence[Any], *optional: tuple[Any, Any]) -> Table:
    """Build a table's rows from its columns.

    Each `optional` column is a pair of its values and its default. Optional columns at the end are
    left out if all their values equal the default.
    """
    while optional and np.all(optional[-1][0] == optional[-1][1]):
        optional = optional[:-1]
    kept = (*needed, *(column for column, _ in optional))
    columns = (np.asarray(column, float) + 0.0 for column in kept)
    return tuple(zip(*(column.tolist() for column in columns), strict=True))


def require_flags(column: int) -> AfterValidator:
    """A validator that requires this column to hold 1 for a failure or 0 for a run-out."""

    def check(rows: Table) -> Table:
        require(
            np.isin([row[column] for row in rows], (0, 1)),
            "must give 1 for a failure or 0 for a run-out",
        )
        return rows

    return AfterValidator(check)


def require(sound: Mask, complaint: str, field: str = "") -> None:
    """Refuse the first row that is not `sound`, with the message "row N" and the complaint."""
    if not sound.all():
        message = f"row {int(sound.argmin()) + 1} {complaint}"
        raise FieldError(field, message) if field else ValueError(message)


class FitStudy(Study):
    """A study that holds rows of test results, and the questions that are asked of them."""

    @classmethod
    def of(cls, source: Evidence, **inputs: Any) -> Self:
        """Build and validate a study, with `source` as the evidence for its rows."""
        kind = cls.__name__.lower()
        title = f"{FITS[kind].title}: {source.file[:150]}"
        study = cast(Self, validate({"format": FORMAT, "study": kind, "title": title, **inputs}))
        marks = {
            path: fingerprint(entry.value)
            for path, entry in by_path(study).items()
            if entry.about.columns
        }
        return study.model_copy(update={"evidence": (source.model_copy(update={"inputs": marks}),)})

    def asking(self, **inputs: Any) -> Self:
        """A validated copy of the study with these inputs changed.

        Unlike `revise`, this method does not copy the rows twice over.
        """
        return cast(Self, validate(dict(self) | inputs))

    @property
    def size(self) -> int:
        """The number of rows of test results."""
        return sum(len(entry.value) for entry in by_path(self).values() if entry.about.columns)

    @abstractmethod
    def fit(self) -> Result:
        """Fit the rows. The result is a subclass of `Result` that also holds the fitted model."""

    def compute(self, runner: Runner) -> Result:
        return self.fit()

    def told(self, findings: Iterable[Finding]) -> dict[str, Any]:
        """The `findings` and `evidence` arguments of a result.

        The findings from reading the file come before those of the fit.
        """
        sources = tuple(self.standing_evidence)
        read = [said for one in sources for said in (*one.evidence.all_findings, *one.edits)]
        return {"findings": (*read, *findings), "evidence": sources}

    def require_rows(self) -> None:
        if not self.size:
            raise InputError("The fit holds no rows of test results.")
