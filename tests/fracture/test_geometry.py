import json
from pathlib import Path

import numpy as np
import pytest
import skfem
from scipy.sparse.linalg import splu
from skfem.models.elasticity import lame_parameters, linear_elasticity

from core import load, preset_names
from core.fracture import handbook, rib
from core.fracture.rib_mesh import RibShape
from core.fracture.rib_solver import _stiffness, solve_rib

DEPTHS = np.linspace(0.1, 0.6, 11)
TEE = RibShape(0.2, 0.2, 2, True)


def test_handbook_factors_agree_with_the_older_polynomials():
    """Gross and Brown's fits, which hold to a/H = 0.6, and Isida's series for the centre crack."""
    tension, bending = (
        np.polyval([30.39, -21.72, 10.55, -0.231, 1.12], DEPTHS),
        np.polyval([14, -13.08, 7.33, -1.4, 1.122], DEPTHS),
    )
    assert handbook.edge_tension(DEPTHS) == pytest.approx(tension, rel=0.012)
    assert handbook.edge_bending(DEPTHS) == pytest.approx(bending, rel=0.025)
    assert handbook.centre(np.array([0.1, 0.25])) == pytest.approx([1.0246, 1.1867], rel=0.003)


@pytest.mark.parametrize(
    ("bending", "formula"), [(True, handbook.edge_bending), (False, handbook.edge_tension)]
)
def test_without_a_plate_the_rib_is_within_two_percent_of_the_handbook(bending, formula):
    depths, factors = rib.fresh_curve(RibShape(0.2, 0, 0, bending))
    assert np.interp(DEPTHS, depths, factors) == pytest.approx(formula(DEPTHS), rel=0.02)
    assert np.interp(0.02, depths, factors) == pytest.approx(formula(np.array(0.02)), rel=0.025)
    assert factors[0] == 1.1215


def test_the_mesh_converges():
    coarse, medium = (np.interp(DEPTHS, *solve_rib(TEE, rows)) for rows in (14, 28))
    fine = np.interp(DEPTHS, *rib.rib_curve(TEE))
    assert np.abs(fine / medium - 1).max() < min(0.01, np.abs(medium / coarse - 1).max() / 1.5)


def test_the_batched_stiffness_is_scikit_fems():
    mesh = skfem.MeshHex.init_tensor([0, 0.3, 1], [0, 2], [0, 0.5])
    theirs = linear_elasticity(*lame_parameters(1, 0.3)).assemble(
        skfem.Basis(mesh, skfem.ElementVector(skfem.ElementHexS2()), intorder=5)
    )
    assert _stiffness(
        skfem.Basis(mesh, skfem.ElementHexS2(), intorder=5)
    ).toarray() == pytest.approx(theirs.toarray(), abs=1e-10)


def test_the_rib_on_a_plate_agrees_with_direct_solves_under_an_end_moment():
    """No superposition and no condensation: an even mesh, loaded at its far end, solved for two
    crack lengths.
    """
    box = skfem.MeshHex.init_tensor(
        [0, *np.geomspace(0.008, 3, 9)], np.linspace(0, 1, 41), [0, 0.1, 0.3, 0.6, 1]
    )
    _, y, z = box.p[:, box.t].mean(axis=1)
    mesh = box.restrict(np.flatnonzero((z < 0.1) | (y > 0.8)))
    basis = skfem.Basis(mesh, skfem.ElementHexS2(), intorder=5)
    stiffness, (x, y, z), load = _stiffness(basis), basis.doflocs, np.zeros(3 * basis.N)
    end = skfem.FacetBasis(
        mesh, basis.elem, facets=mesh.facets_satisfying(lambda point: point[0] > 2.999)
    )
    load[::3] = skfem.LinearForm(lambda v, w: (1 - w.x[1] / (0.424 / 0.56)) * v).assemble(end)

    def energy(depth):
        ligament = np.flatnonzero((x < 1e-9) & (y > depth - 1e-9))
        free = np.setdiff1d(
            np.arange(load.size),
            [*3 * ligament, *3 * np.flatnonzero(z < 1e-9) + 2, 3 * ligament[0] + 1],
        )
        factor = splu(
            stiffness[free][:, free].tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True}
        )
        return 2 * load[free] @ factor.solve(load[free])

    direct = np.sqrt((energy(0.625) - energy(0.575)) / (0.2 * 0.05) / (np.pi * 0.6))
    assert np.interp(0.6, *rib.rib_curve(TEE)) == pytest.approx(direct, rel=0.01)


def test_every_presets_rib_ships_solved_and_is_what_the_solver_gives():
    shipped = {
        RibShape(*entry["shape"]): entry for entry in json.loads(Path(rib._SHIPPED).read_text())
    }
    bodies = [load(name).growth.geometry for name in preset_names() if load(name).study == "crack"]
    assert {body.body().shape for body in bodies if body.kind == "rib"} == set(shipped)
    for shape, entry in shipped.items():
        assert np.array(rib.fresh_curve(shape)) == pytest.approx(
            np.array([entry["depth"], entry["factor"]]), abs=2e-5
        )
