"""How the catalogue finds the presentation of a study."""

import subprocess
import sys
from pathlib import Path

import pytest

from core.files.presets import preset
from core.studies.catalogue import EVERY_KIND, presentation
from core.studies.presentation import LifePresentation
from core.studies.study import LifeStudy


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_every_kind_of_study_has_a_presentation(kind):
    study = preset(EVERY_KIND[kind].first_preset)
    shown = presentation(study)
    assert shown.study is study
    assert isinstance(shown, LifePresentation) == isinstance(study, LifeStudy)


def test_only_the_presentation_in_use_is_imported():
    script = (
        "import sys, core; from core.studies.catalogue import presentation;"
        "presentation(core.load('weld-crane-girder'));"
        "print(*sorted(name for name in sys.modules if name.endswith('.presentation')))"
    )
    printed = subprocess.check_output(
        [sys.executable, "-c", script], cwd=Path(__file__).parents[2], text=True
    )
    assert printed.split() == ["core.studies.presentation", "core.studies.weld.presentation"]
