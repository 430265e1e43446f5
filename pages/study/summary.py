"""The top of a study's page: the verdict, the figures and the warnings."""

import streamlit as st

from core.decisions.compare import baseline_findings, baseline_headlines
from core.schema.findings import warnings_of
from core.studies.catalogue import presentation
from core.studies.results import checks
from core.studies.results.headlines import bounds_note
from core.studies.results.result import Result
from pages.state.workspace import Workspace
from pages.widgets import display
from pages.widgets.room import room_below
from pages.widgets.text import plain

from . import own_part


def show(space: Workspace, result: Result, pinned: Result | None) -> int:
    """Draw the summary, and return the height in pixels that is left for a chart."""
    study, baseline = space.study, space.baseline.study if space.baseline else None
    shown = presentation(study)
    verdict = shown.answer(result)
    if result.checks:
        title = checks.verdict_title(shown.condensed(result).checks)
    else:
        title = "Provisional" if study.placeholders else ""
    display.judgement(checks.verdict(result.checks), *verdict, title=title)
    lines = shown.headlines(result)
    display.headlines(
        lines, baseline_headlines(baseline, pinned, study) if baseline and pinned else None
    )
    # The verdict itself names its only check, and any chosen curve that does not decide it.
    named = len(result.checks) == 1 or shown.choice(result)
    scope = "" if named else shown.headline_scope(result)
    opening = f"Figures for: {scope}. " if scope else ""
    if note := (opening + bounds_note(lines, result)).strip():
        st.caption(plain(note))
    placeholders = own_part.placeholders(space)
    said = checks.holding_back(result.checks)
    found = [one for one in result.findings if one.code != checks.PLACEHOLDERS and one not in said]
    if baseline:
        found += baseline_findings(baseline, study)
    warnings = warnings_of(found)
    display.warnings(warnings)
    notices = [space.notice, *space.link_faults]
    return room_below(
        [f"{title}. {verdict[0]}", *verdict[1:]], [note, placeholders, *notices], warnings
    )
