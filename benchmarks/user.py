"""A browser-like user: it speaks Streamlit's protocol, and draws nothing."""

import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from http.cookiejar import CookieJar
from typing import Any
from urllib.parse import urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.Common_pb2 import FileURLsRequest
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import connect
from websockets.typing import Subprotocol

from core import Study, load, revise, run
from core.files.links import to_link
from core.fracture.laws.tested import EXAMPLE
from core.studies.catalogue import KINDS, presentation
from core.studies.documents.document import to_document
from pages.widgets.text import plain

# The first slider of each page, or of a preset: the start of its key, the input behind it, and a
# range to move it in.
SLIDERS = {
    "durability": ("regimes.heavy", "regimes.heavy.mean", (260, 340)),
    "tested-lever": ("load_factor", "load_factor.mean", (0.8, 1.2)),
    "shaft": ("bending_factor", "bending_factor", (0.7, 1.3)),
    "shaft-from-drawing": ("section.diameter", "section.diameter", (80, 100)),
    "weld": ("load_factor", "load_factor.mean", (0.8, 1.2)),
    "crack": ("load_factor", "load_factor", (0.8, 1.2)),
    "growth-tests": ("load_factor", "load_factor", (0.8, 1.2)),
    "initiation-tests": ("load_factor", "load_factor", (0.8, 1.2)),
    "frame": ("load.reduced_sd", "load.reduced_sd", (4, 8)),
    "mill": ("bite.speed", "bite.speed", (4, 12)),
}


def opening(name: str) -> Study:
    """A preset, the one that a page opens with, or a crack with tests."""
    if name == "growth-tests":
        tested = {"growth.steel": None, "growth.tests": EXAMPLE}
        return revise(load("my-crack"), {"title": "A surface crack with growth tests", **tested})
    if name == "initiation-tests":
        tested = {"initiation.part": to_document(load("tested-lever"))["part"]}
        return revise(opening("crack"), {"title": "A crack with initiation tests", **tested})
    return load(KINDS[name].first_preset if name in KINDS else name)


class User:
    def __init__(self, socket: Any, url: str, kind: str, query: str) -> None:
        self._socket, self._url, self.kind = socket, url, kind
        self._page = opening(kind).study if kind in SLIDERS else kind
        self.query = query or (
            urlsplit(to_link(opening(kind))).query if kind in SLIDERS and kind not in KINDS else ""
        )
        self._session, self.figures, self.errors = "", list[str](), list[str]()
        self.usage_statistics: bool | None = None
        self.widgets: dict[str, Any] = {}
        """By id, which ends with the widget's key."""
        self.alerts: list[str] = []
        self.tabs: list[str] = []
        self._open: list[str] = []

    def widget(self, ending: str) -> Any:
        return next(widget for name, widget in self.widgets.items() if name.endswith(ending))

    def rerun(self, value: float | None = None, *states: WidgetState) -> float:
        """Run the page, after moving its first slider to `value`.

        Returns the seconds until it is finished.
        """
        start = time.perf_counter()
        self.ask(value, *states)
        self.wait_for("script_finished")
        return time.perf_counter() - start

    def ask(self, value: float | None = None, *states: WidgetState) -> None:
        request = BackMsg()
        request.rerun_script.page_name, request.rerun_script.query_string = self._page, self.query
        sent = request.rerun_script.widget_states.widgets
        sent.extend([*(WidgetState(id=name, bool_value=True) for name in self._open), *states])
        if value is not None:
            sent.add(
                id=self.widget(f"{SLIDERS[self.kind][0]}:slider").id
            ).double_array_value.data.append(value)
        self.figures, self.alerts = [], []
        self._socket.send(request.SerializeToString())

    def open(self, ending: str) -> None:
        """A popover or a section, which then stays open."""
        self._open.append(self.widget(ending).id)
        self.rerun()

    def show_tab(self, label: str) -> float:
        return self.rerun(None, WidgetState(id=self.widget(":tab").id, string_value=label))

    def click_download(self, label: str) -> None:
        button = self.widget(label)
        request = BackMsg()
        operation = request.backend_operation_request
        operation.request_id, operation.session_id = uuid.uuid4().hex, self._session
        operation.deferred_file.file_id = button.deferred_file_id
        self._socket.send(request.SerializeToString())

    def downloaded(self) -> bytes:
        return self.fetch(self.download_address())

    def download_address(self) -> str:
        response = self.wait_for("backend_operation_response")
        assert not response.error_msg, response.error_msg
        return str(response.deferred_file.url)

    def fetch(self, address: str) -> bytes:
        with build_opener(ProxyHandler({})).open(self._url + address) as file:
            return bytes(file.read())

    def upload(self, ending: str, name: str, content: bytes) -> None:
        request = BackMsg(
            file_urls_request=FileURLsRequest(
                request_id=name, file_names=[name], session_id=self._session
            )
        )
        self._socket.send(request.SerializeToString())
        (urls,), cookies = self.wait_for("file_urls_response").file_urls, CookieJar()
        client, mark = (
            build_opener(ProxyHandler({}), HTTPCookieProcessor(cookies)),
            uuid.uuid4().hex,
        )
        client.open(
            f"{self._url}/_stcore/health"
        ).close()  # which sets the cookie that an upload must quote
        head = f'--{mark}\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        headers = {"Content-Type": f"multipart/form-data; boundary={mark}"}
        headers["X-Xsrftoken"] = next(
            cookie.value or "" for cookie in cookies if "xsrf" in cookie.name
        )
        body = head.encode() + content + f"\r\n--{mark}--\r\n".encode()
        client.open(Request(self._url + urls.upload_url, body, headers, method="PUT")).close()
        state = WidgetState(id=self.widget(ending).id)
        state.file_uploader_state_value.uploaded_file_info.add(
            name=name, size=len(content), file_id=urls.file_id, file_urls=urls
        )
        self.rerun(None, state)

    def wait_for(self, kind: str) -> Any:
        while True:
            message = ForwardMsg.FromString(self._socket.recv(300))
            if message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                self.figures, self.alerts = [], []  # the page asked to be drawn again
            elif message.WhichOneof("type") == kind:
                return getattr(message, kind)
            else:
                self._note(message)

    def _note(self, message: Any) -> None:
        element, block = message.delta.new_element, message.delta.add_block
        if message.HasField("page_info_changed"):
            self.query = message.page_info_changed.query_string
        elif message.HasField("new_session"):
            self.usage_statistics = message.new_session.config.gather_usage_stats
            self._session, self.widgets, self.tabs = (
                message.new_session.initialize.session_id,
                {},
                [],
            )
        elif element.HasField("metric"):
            self.figures.append(element.metric.body)
        elif element.HasField("exception"):
            self.errors.append(element.exception.message)
        elif element.HasField("alert"):
            self.alerts.append(element.alert.body)
        elif element.HasField("download_button"):
            self.widgets[element.download_button.label] = element.download_button
        elif block.HasField("tab"):
            self.tabs.append(block.tab.label)
        elif kind := element.WhichOneof("type") or block.WhichOneof("type"):
            widget = getattr(element if element.WhichOneof("type") else block, kind)
            if name := getattr(widget, "id", ""):
                self.widgets[name] = widget


@contextmanager
def visiting(url: str, kind: str, query: str = "") -> Iterator[User]:
    address = f"{url.replace('http', 'ws', 1)}/_stcore/stream"
    with connect(
        address, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None
    ) as socket:
        yield User(socket, url, kind, query)


def position(kind: str, share: float) -> float:
    low, high = SLIDERS[kind][2]
    return round(low + share * (high - low), 6)


def expected_figures(kind: str, value: float) -> list[str]:
    """What the library gives for the same slider position."""
    study = revise(opening(kind), {SLIDERS[kind][1]: value})
    return [plain(headline.text) for headline in presentation(study).headlines(run(study))]
