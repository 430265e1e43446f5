"""A send's button, with the choice of the older inputs that stay in the study."""

from collections.abc import Callable

import streamlit as st

from core.files.links import Based
from core.measured.sends.handover import Handover
from core.measured.sends.leftovers import leftovers, settled
from core.studies.documents.targets import Target
from pages.study.sending import send_button


def keeps(key: str, target: Target, label: str) -> bool:
    """Draw the choice to keep something older. It is kept unless the user says otherwise."""
    return st.checkbox(label, True, key=f"{key}:{target.key}:{label}")


def send_keeping(
    key: str,
    label: str,
    target: Target,
    base: Based,
    make: Callable[[], Handover],
    ready: bool = True,
) -> None:
    """Draw `send_button`, after a choice for each older input that would act on the sent data."""

    def chosen() -> Handover:
        handover = make()
        older = leftovers(base.study, target, handover)
        kept = [one for one in older if not one.choice or keeps(key, target, one.choice)]
        return settled(handover, older, kept)

    send_button(key, label, base, chosen, ready)
