"""Paris constants that are fitted to the lg C and n of each tested specimen.

The study holds the specimens' own constants, so its bounds can cover the doubt in their scatter.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator
from scipy import special

from ...schema.findings import Finding, finding
from ...schema.findings.validity import Outcome, Validity, limit, plain_findings
from ...schema.inputs import About, FieldError, Inputs, Number, Positive, TableColumn
from ...schema.rows import Table
from ...stats.arrays import Array
from ...stats.fitted import Fitted, even_shares, shuffled
from ...stats.random_input import Random
from ...stats.sampling import Deviates
from .paris import Constants
from .typed import ParisInputs

EXAMPLE = {"rows": [[-11.21, 3.02], [-10.95, 2.86], [-11.48, 3.17], [-11.02, 2.95], [-11.36, 3.19]]}
_EXPONENTS = (0.5, 14.0)
"""The least and greatest n of a part.

A part whose n is cut to these keeps its rate at the ΔK where the specimens' rates agree best.
"""


class GrowthTests(Inputs):
    rows: Annotated[
        tuple[
            tuple[Annotated[Number, Field(ge=-30, le=0)], Annotated[Positive, Field(ge=1, le=12)]],
            ...,
        ],
        About(
            "Specimens",
            "Each one's own constants, for da/dN in m/cycle and K in MPa·√m.",
            columns=(TableColumn("lg C"), TableColumn("n")),
        ),
    ]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(set(self.rows)) < 2:
            raise FieldError(
                "rows", "have no finite estimate: a scatter needs two specimens that differ"
            )
        return self

    def own_findings(self) -> list[Finding]:
        return plain_findings(GROWTH_FIT.outcomes(self))

    def constants(self) -> "TestedConstants":
        return _fit(self.rows)


class FromGrowthTests(ParisInputs):
    label = "From tests"

    tests: Annotated[
        GrowthTests,
        About(
            "Growth tests",
            "The bounds cover the doubt in the constants' mean and scatter.",
            example=EXAMPLE,
        ),
    ]

    def constants(self) -> "TestedConstants":
        return self.tests.constants()


@limit(
    "At least three specimens differ. Two lines cross at some ΔK, and there they show no scatter."
)
def _enough_specimens(tests: GrowthTests, _: None) -> Iterator[Outcome]:
    if len(set(tests.rows)) < 3:
        yield finding("crack.two_specimens").at("rows")


GROWTH_FIT = Validity("The fit of growth tests", (_enough_specimens,))


@dataclass(frozen=True)
class TestedConstants(Constants):
    """Paris constants whose lg C and n are jointly normal.

    A parameter set holds the two means, then a square root of the covariance matrix, row by row.
    """

    rows: Table
    fitted: Fitted
    pivot: float
    """lg of the ΔK, in MPa·√m, at which the specimens' rates agree best."""

    def __reduce__(self) -> tuple[object, ...]:
        return _fit, (self.rows,)

    @property
    def exponent_range(self) -> list[float]:
        return list(_EXPONENTS)

    def draw(self, deviates: Deviates) -> tuple[Array, Array]:
        sets = deviates.parameters(self.fitted)
        first, second = (deviates[stream] for stream in self.streams)
        lg_c = sets[0] + sets[2] * first + sets[3] * second
        free = sets[1] + sets[4] * first + sets[5] * second
        exponent = free.clip(*_EXPONENTS)
        return np.exp(math.log(10) * (lg_c + self.pivot * (free - exponent)).clip(-30, 0)), exponent


@lru_cache(maxsize=64)
def _fit(rows: Table) -> TestedConstants:
    """Fit a joint normal distribution to the specimens' rows of (lg C, n)."""
    values = np.array(rows).T
    means, covariance, size = values.mean(axis=1), np.cov(values), len(rows)
    variances, axes = np.linalg.eigh(covariance)
    root = axes * np.sqrt(variances.clip(0))

    @lru_cache(maxsize=8)
    def sets(repeats: int) -> Array:
        """Parameter sets for the doubt in the fit, as if the tests were made `repeats` times.

        The covariance follows the inverse Wishart law under which any linear combination of lg C
        and n, such as the logarithm of a life, has Student's exact bounds.
        """
        count, shares = repeats * size, even_shares(5)
        first, second = np.sqrt(special.chdtri([[count - 1], [count]], shares[[0, 3]]))
        # The inverse of Bartlett's triangle.
        inverse = np.array(
            [[1 / first, 0 * first], [special.ndtri(shares[4]) / (first * second), 1 / second]]
        )
        roots = math.sqrt(repeats * (size - 1)) * np.einsum("ij,jkn->ikn", root, inverse)
        centres = means[:, None] + np.einsum(
            "ikn,kn->in", roots, special.ndtri(shares[1:3])
        ) / math.sqrt(count)
        return shuffled(np.vstack([centres, roots.reshape(4, -1)]), np.sort(values[0]))

    sds = np.sqrt(np.diag(covariance)).tolist()
    correlation = (
        float(np.clip(covariance[0, 1] / (sds[0] * sds[1]), -1, 1)) if min(sds) > 1e-9 else 0.0
    )
    pivot = float(np.clip(-covariance[0, 1] / max(covariance[1, 1], 1e-12), 0.5, 2))
    laws = (
        Random(mean=mean, sd=round(sd, 12)) for mean, sd in zip(means.tolist(), sds, strict=True)
    )
    fitted = Fitted("growth_fit", size, np.append(means, root), sets)
    return TestedConstants(
        "lg_paris_c", next(laws), next(laws), correlation or 1e-9, rows, fitted, pivot
    )
