"""The home page: engineers' usual questions, each linked to its page, and the worked studies."""

from typing import NamedTuple

import streamlit as st

from core.charts.method import method
from core.files.presets import own_start
from core.studies.catalogue import KINDS
from pages.state.sight import sight
from pages.state.workspace import workspace
from pages.study import parts_menu


class Job(NamedTuple):
    """One question on the home page, and the page and view where its answer starts."""

    key: str
    question: str
    start: str
    icon: str
    page: str
    settings: tuple[tuple[str, str], ...] = ()
    """The starting values of that page's widgets, by their keys."""
    view: str = ""


JOBS = (
    Job(
        "weld",
        "Does this weld pass its fatigue check?",
        "From a strain record and a detail category to the code's damage sum.",
        "join_inner",
        "load_signal",
        (("signal:target", "weld.conditions"), ("signal:basis", "time")),
    ),
    Job(
        "shaft",
        "What diameter does this shaft need?",
        "From the drawing, the steel and the moments to a diameter that lasts.",
        "straighten",
        "shaft",
    ),
    Job(
        "crack",
        "May this crack stay, and until when?",
        "From the size that the inspector found to the risk and the next inspection.",
        "troubleshoot",
        "crack",
    ),
    Job(
        "returns",
        "How many more will fail in the field?",
        "From failed and running parts to the B10 life and a forecast.",
        "assignment_return",
        "test_results",
        (("tests", "life"),),
    ),
    Job(
        "promise",
        "What life can I promise from my tests?",
        "From S-N specimens and a load spectrum to a life and its bounds.",
        "science",
        "test_results",
        (("tests", "sn"), ("sn:target", "durability.part")),
    ),
    Job(
        "roads",
        "Which road or duty does the damage?",
        "From several records and their shares of the distance to the life.",
        "route",
        "load_signal",
        (("signal:target", "durability.conditions"), ("signal:basis", "distance")),
    ),
    Job(
        "bite",
        "How hard does the bite hit my mill's drive?",
        "From the spindles' torque oscillograms to the dynamic factor against λ.",
        "ssid_chart",
        "mill",
        view="records",
    ),
)


def begin(job: Job) -> None:
    """Go to the question's page. A study's page opens on the user's own part, as they left it."""
    st.session_state.update(job.settings)
    if job.page in KINDS:
        if not (space := workspace(job.page)).is_own_part:
            space.open_preset(own_start(job.page))
        sight(job.page).choose(job.view)
    st.switch_page(f"{job.page}.py")


def explore(kind: str) -> None:
    """Go to a worked study. The user's own part is put aside, and not lost."""
    if (space := workspace(kind)).is_own_part:
        space.open_preset(KINDS[kind].first_preset)
        sight(kind).choose("")
    st.switch_page(f"{kind}.py")


if wanted := st.session_state.pop("go to", None):
    st.switch_page(f"{wanted}.py")
st.title("Gammalife", anchor=False)
st.write(
    "How long will a part last under fatigue, with what probability, and what should you change?"
)
questions, studies = st.columns([5, 7], gap="medium")
with questions.container(gap="xsmall", key="jobs"):
    st.subheader("Start with your question", anchor=False)
    for job in JOBS:
        with st.container(border=True, gap=None):
            if st.button(
                f"**{job.question}**",
                f"job:{job.key}",
                type="tertiary",
                icon=f":material/{job.icon}:",
            ):
                begin(job)
            st.caption(job.start)
with studies.container(gap="xsmall"):
    if parts_menu.has_parts():
        st.subheader("Your parts", anchor=False)
        with st.container(border=True, gap=None):
            parts_menu.listing()
    st.subheader("Or explore a worked study", anchor=False)
    cards = st.container(horizontal=True, gap="xsmall", key="studies")
    for kind, about in KINDS.items():
        with cards.container(border=True, gap=None):
            if st.button(f"**{about.title}**", f"study:{kind}", type="tertiary"):
                explore(kind)
            st.caption(about.question)
            st.image(method(kind).schematic, width="stretch", alt=f"Schematic: {about.title}")
