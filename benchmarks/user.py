"""A browser-like user: it speaks Streamlit's protocol, and draws nothing."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect
from websockets.typing import Subprotocol

from core import Study, load, revise, run
from core.studies.catalogue import KINDS
from pages.widgets.text import plain

# The first slider of each page, or of a preset: the start of its key, the input behind it, and a range to move it in.
SLIDERS = {
    "durability": ("regimes.heavy", "regimes.heavy.mean", (260, 340)),
    "tested-lever": ("load_factor", "load_factor.mean", (0.8, 1.2)),
    "shaft": ("bending_factor", "bending_factor", (0.7, 1.3)),
    "shaft-from-drawing": ("section.diameter", "section.diameter", (80, 100)),
    "weld": ("load_factor", "load_factor.mean", (0.8, 1.2)),
    "crack": ("load_factor", "load_factor", (0.8, 1.2)),
    "frame": ("load.reduced_sd", "load.reduced_sd", (4, 8)),
    "mill": ("bite.speed", "bite.speed", (4, 12)),
}


def opening(name: str) -> Study:
    """A preset, or the one that a page opens with."""
    return load(KINDS[name].first_preset if name in KINDS else name)


class User:
    def __init__(self, socket: Any, kind: str, query: str) -> None:
        self._socket, self.kind, self._page = socket, kind, opening(kind).study
        self.query = query or ("" if kind in KINDS else f"preset={kind}&format=1")
        self._slider, self.figures, self.errors = "", list[str](), list[str]()
        self.usage_statistics: bool | None = None

    def rerun(self, value: float | None = None) -> float:
        """Run the page, after moving its first slider to `value`. Returns the seconds until it is finished."""
        request = BackMsg()
        request.rerun_script.page_name, request.rerun_script.query_string = self._page, self.query
        if value is not None:
            request.rerun_script.widget_states.widgets.add(id=self._slider).double_array_value.data.append(value)
        self.figures, start = [], time.perf_counter()
        self._socket.send(request.SerializeToString())
        while (message := ForwardMsg.FromString(self._socket.recv(300))).WhichOneof("type") != "script_finished":
            self._note(message)
        return time.perf_counter() - start

    def _note(self, message: Any) -> None:
        element = message.delta.new_element
        if message.HasField("page_info_changed"):
            self.query = message.page_info_changed.query_string
        elif message.HasField("new_session"):
            self.usage_statistics = message.new_session.config.gather_usage_stats
        elif element.HasField("slider") and element.slider.id.endswith(f"{SLIDERS[self.kind][0]}:slider"):
            self._slider = element.slider.id
        elif element.HasField("metric"):
            self.figures.append(element.metric.body)
        elif element.HasField("exception"):
            self.errors.append(element.exception.message)


@contextmanager
def visiting(url: str, kind: str, query: str = "") -> Iterator[User]:
    address = f"{url.replace('http', 'ws', 1)}/_stcore/stream"
    with connect(address, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None) as socket:
        yield User(socket, kind, query)


def position(kind: str, share: float) -> float:
    low, high = SLIDERS[kind][2]
    return round(low + share * (high - low), 6)


def expected_figures(kind: str, value: float) -> list[str]:
    """What the library gives for the same slider position."""
    study = revise(opening(kind), {SLIDERS[kind][1]: value})
    return [plain(headline.text) for headline in study.headlines(run(study))]
