"""What the product answers, and a card for each study."""

import streamlit as st

from core.charts.method import method
from core.studies.catalogue import KINDS

TOOLS = {
    "load_signal": ("Load signal", "Turn a logger's export into a load block, by rainflow counting."),
    "test_results": ("Test data", "Fit lives, S-N tests, staircases and crack growth, and send the fit to a study."),
    "verification": ("Verification", "See each published figure beside ours, worked out as you look."),
}

st.title("Gammalife", anchor=False)
st.write(
    "How long will a part last under fatigue, with what probability, and what should you change? "
    "Open a study, move its sliders or bring your own measurements, and send a colleague the link. "
    "The γ-percent life is the life that γ% of parts survive: the 90% life is B10."
)
cards = st.container(horizontal=True)
for kind, about in KINDS.items():
    with cards.container(border=True, width=415, height=250, gap="xxsmall"):
        st.page_link(f"{kind}.py", label=f"**{about.title}**", icon=":material/arrow_forward:", width="stretch")
        st.caption(about.question)
        st.image(method(kind).schematic, width=380, alt=f"Schematic: {about.title}")
tools = cards.container(border=True, width=415, height="stretch")
for page, (title, purpose) in TOOLS.items():
    with tools.container(gap="xxsmall"):
        st.page_link(f"{page}.py", label=f"**{title}**", icon=":material/arrow_forward:", width="stretch")
        st.caption(purpose)
