"""The way from the ultimate strength to the safety factor, as rows that a checker can follow by
hand.
"""

from ...fatigue.section import KNEE
from ...schema.wording import number
from .study import Shaft

HEADER = ("Step", "How", "Bending", "Torsion")
REMARK = (
    "A bar parts the formula for bending from that for torsion. After GOST 25.504-82, at the "
    "mean inputs. Check its figures against your own copy. The gradients in torsion and at a "
    "groove include a term 2/d that is unconfirmed."
)
"""The note that goes with the table."""
Step = tuple[str, str, list[float]]
"""A row's label, its formula, and its values in bending and in torsion."""
_KT = {
    "shoulder": "1 + 1/√[A·r/t + 2B·(r/d)(1 + 2r/d)² + C·(r/t)^z·d/D]; A, B, C, z = 0.62, 5.8, "
    "0.2, 3 | 3.4, 19, 1, 2",
    "groove": "1 + 1/√[A·r/t + 2B·(r/d)(1 + 2r/d)²]; A, B = 0.2, 2.75 | 0.7, 10.3",
    "keyway": "1.426 + 0.1643u − 0.0019u² | 1.953 + 0.1434u − 0.0021u², u = 0.1·d/r (Peterson)",
    "typed": "as given",
}
_PHI = "φ = 1/(4√(t/r) + 2) where D/d < 1.5, else 0"
_GRADIENTS = {
    "shoulder": f"2.3(1 + φ)/r + 2/d | 1.15/r + 2/d; {_PHI}",
    "groove": f"2(1 + φ)/r + 2/d | 1/r + 2/d; {_PHI}",
}


def chain_rows(study: Shaft) -> list[tuple[str, ...]]:
    """The rows under `HEADER`: each step, its formula, and its values in bending and torsion."""
    section = study.section
    assert section
    chains, components = [section.chain(shear=shear) for shear in (False, True)], study.components()

    def of(member: str) -> list[float]:
        return [getattr(chain, member) for chain in chains]

    alloy, kind = section.steel == "alloy", section.notch.kind
    specimen = "as given" if section.endurance_limit else "(0.55 − 0.0001·σB)·σB"
    similarity = (
        "π·d/(88.3·G)" if section.rotation == "rotating" else "0.08·π·d/(88.3·G) | π·d/(88.3·G)"
    )
    sensitivity = "0.211 − 0.000143·σB" if section.ultimate_strength <= 1300 else "0.025"
    surface = "1 − 0.22·lg Rz·(lg(σB/20) − 1), at most 1 | 0.575·KF + 0.425"
    modulus = "π(d⁴ − d0⁴)/(32d)" if section.bore else "π·d³/32"
    blank = ("Size of the blank K1", "1 − 0.2·lg(d/7.5), from 0.74 to 1", of("blank_factor"))
    in_moments = all(component.loading.is_block for component in components)
    steps = [
        ("Ultimate strength σB, MPa", "as given", [section.ultimate_strength] * 2),
        ("Specimen's limit σ₋₁, MPa", f"{specimen} | 0.6 of it", of("specimen_limit")),
        *([blank] if alloy else []),
        ("Concentration Kt", _KT[kind], of("kt")),
        (
            "Gradient G, 1/mm",
            _GRADIENTS.get(kind, "2/r + 2/d | 1/r + 2/d, a groove's (assumed)"),
            of("gradient"),
        ),
        ("Similarity θ", similarity, of("similarity")),
        ("Sensitivity ν", f"{sensitivity} | 1.5 times it", of("sensitivity")),
        ("Notch and size Kσ/Kd", "2·Kt/(1 + θ^−ν)", of("notch_factor")),
        ("Surface KF", f"{surface}; Rz = {section.roughness:g} µm", of("surface_factor")),
        ("Hardening Kv", "as given", [section.hardening] * 2),
        ("Reduction K", "(Kσ/Kd + 1/KF − 1)/Kv", of("reduction")),
        ("Part's limit σe, MPa", "σ₋₁·K1/K" if alloy else "σ₋₁/K", of("endurance_limit")),
        ("Its scatter, cov", f"√[(0.1/(1 + θ^ν))² + {section.heat_cov:g}²]", of("cov")),
        ("Slope m", f"(5 + σB/80)/K, to a knee at {number(KNEE, 1)} cycles", of("slope")),
        ("Section modulus W, mm³", f"{modulus} | twice it", of("modulus")),
        *(_of_moments(study) if in_moments else _of_conditions(study)),
        ("Usage u", "σa/σe", [component.mean_usage for component in components]),
    ]
    rows = [
        (label, how.replace("= -", "= −"), *(number(value, 4) for value in values))
        for label, how, values in steps
    ]
    return [
        *rows,
        ("Safety factor", "1/√(uσ² + uτ²), for both together", number(study.safety_factor, 4), ""),
    ]


def _of_moments(study: Shaft) -> list[Step]:
    """The steps from the peak moments to the equivalent amplitudes."""
    components = study.components()
    ratios = f"R = {study.bending.stress_ratio:g} | {study.torsion.stress_ratio:g}"
    return [
        ("Peak moment M, N·m", "as given", [one.loading.factor.mean for one in components]),
        ("Peak stress, MPa", "M/W" + _scaled(study), [one.peak for one in components]),
        _sensitivity(study),
        (
            "Amplitude σa, MPa",
            f"peak·[(1 − R)/2 + (ψ/K)(1 + R)/2]; {ratios}",
            [one.mean_amplitude for one in components],
        ),
    ]


def _of_conditions(study: Shaft) -> list[Step]:
    """The same steps, where conditions give bending or torsion, or both."""
    components, peaks, amplitudes = study.components(), [], []
    for given in (study.bending, study.torsion):
        if given.block:
            peaks.append("M/W")
            amplitudes.append(f"peak·[(1 − R)/2 + (ψ/K)(1 + R)/2]; R = {given.stress_ratio:g}")
        else:
            peaks.append(f"the gauge's, times W at {given.gauge_diameter:g} mm over W")
            by = "the study's own correction" if given.mean_correction else "amplitude + (ψ/K)·mean"
            amplitudes.append(f"the highest step by {by}")
    return [
        ("Peak stress, MPa", _pair(peaks) + _scaled(study), [one.peak for one in components]),
        _sensitivity(study),
        ("Amplitude σa, MPa", _pair(amplitudes), [one.mean_amplitude for one in components]),
    ]


def _pair(formulas: list[str]) -> str:
    return " | ".join(dict.fromkeys(formulas))


def _scaled(study: Shaft) -> str:
    return f", times {study.bending_factor:g} in bending" if study.bending_factor != 1 else ""


def _sensitivity(study: Shaft) -> Step:
    assert study.section
    values = [study.section.chain(shear=shear).mean_sensitivity for shear in (False, True)]
    return "Mean-stress factor ψ", "0.02 + 0.0002·σB | half of it", values
