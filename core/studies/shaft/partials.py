"""A shaft's partial lives in bending and in torsion, and the reliability built from them."""

import numpy as np

from ...fitting.moment_fits import lognormal_product
from ...schema.errors import InputError
from ...schema.findings import Finding, finding
from ...schema.wording import given
from ...stats.arrays import Array
from ...stats.curve import Band, Estimate
from ...stats.empirical import Empirical
from ...stats.intervals import proportion
from ...stats.parts import PartLives
from ..results.result import Figure, PartResult, Result
from ..study import LifeStudy

CONSTRUCTIONS = {
    "empirical": "Empirical",
    "lognormal": "Lognormal",
    "product": "Product of partials",
}
PARTS = {"bending": "Bending", "torsion": "Torsion"}


def governing(lives: PartLives) -> dict[str, tuple[str, Estimate]]:
    """The label and the share of the shafts whose life bending, torsion, both or neither sets."""
    shares = {name: (f"{PARTS[name]} governs", one) for name, one in lives.first_to_fail().items()}
    never = np.isinf(lives.whole)
    if (both := (lives.parts["bending"] == lives.parts["torsion"]) & ~never).any():
        shares["both"] = "Both equally", proportion(int(both.sum()), both.size)
    return shares | {
        "neither": ("Neither: both unlimited", proportion(int(never.sum()), never.size))
    }


def part_results(lives: PartLives) -> dict[str, PartResult]:
    return {
        name: PartResult(PARTS[name], Empirical.of(lives.parts[name]), share)
        for name, share in lives.first_to_fail().items()
    }


def constructions(partials: PartLives, lives: Array) -> tuple[dict[str, Band], list[Finding]]:
    """The reliability at `lives` by each construction, and a finding for any that fails."""
    bands = {"empirical": Empirical.of(partials.whole).failure_band(lives).complement()}
    missing = []
    for name, samples in (("lognormal", [partials.whole]), ("product", [*partials.parts.values()])):
        try:
            bands[name] = lognormal_product(samples, lives)
        except InputError:
            missing.append(finding("shaft.no_construction").about(CONSTRUCTIONS[name]))
    return bands, missing


def constructed_figures(study: LifeStudy, partials: PartLives) -> Result:
    """Each stress alone, which of them governs, and the reliability by each construction."""
    lives = study.report.lives
    figures = {
        f"share_{key}": Figure.of(f"{label}, share of parts", share)
        for key, (label, share) in governing(partials).items()
    }
    bands, missing = constructions(partials, np.array(lives))
    for name, band in bands.items():
        for life, *sides in zip(lives, *(side.tolist() for side in band), strict=True):
            label = f"R at {given(life, study.unit)}, {CONSTRUCTIONS[name].lower()}"
            figures[f"reliability_{name}_at_{life:.12g}"] = Figure.of(label, Estimate(*sides))
    findings = (finding("shaft.product_of_partials"), *missing)
    return Result(figures=figures, findings=findings, parts=part_results(partials))
