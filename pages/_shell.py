"""The frame around every page."""

from pathlib import Path

import streamlit as st

from core.studies.catalogue import KINDS
from pages.state import settings, storage
from pages.state.results import GATE

st.set_page_config(layout="wide", initial_sidebar_state=380, page_icon="📈")
_WIDGETS = Path(__file__).with_name("widgets")
st.html(_WIDGETS / "style.css")
_SCRIPT = "".join(
    (_WIDGETS / name).read_text("utf-8") for name in ("history.js", "comma.js", "typing.js")
)
st.html(f'<span class="unseen"></span><script>{_SCRIPT}</script>', unsafe_allow_javascript=True)
page = st.navigation(
    [
        st.Page("home.py", title="Gammalife", default=True),
        *(st.Page(f"{kind}.py", title=kind.title(), url_path=kind) for kind in KINDS),
        st.Page("load_signal.py", title="Load signal", url_path="load-signal"),
        st.Page("test_results.py", title="Test data", url_path="test-results"),
        st.Page("verification.py", title="Verification", url_path="verification"),
    ],
    position="top",
)
with GATE.turns.drawing():
    page.run()
settings.keep()
storage.exchange(settings.restore)
