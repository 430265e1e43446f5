"""The user's studies, kept in the browser as a list of named parts."""

import time
from typing import Any, NamedTuple

from core.files.links import Based
from core.files.presets import own_start, preset_names, title_of
from core.schema.errors import InputError
from core.schema.limits import SERVER
from core.studies.catalogue import KINDS, validate
from core.studies.documents.document import to_document
from core.studies.study import Study

from .storage import Storage

_PREFIX = "part:"
_MOST_TRIED = 10
"""Only so many of the latest changed presets are kept, unless they have a title or data."""


class KeptPart(NamedTuple):
    """One entry of the list, whose study is not read until it is opened."""

    key: str
    kind: str
    name: str
    saved: float
    """When it was last changed, in seconds since 1970."""
    own: bool
    """Whether it was started from My part, and not from a worked preset."""


class PartList:
    def __init__(self, storage: Storage) -> None:
        self._storage = storage
        self._seen: dict[str, Any] = {}
        """The time of saving of each part, as this list last wrote or opened it."""

    def listed(self, kind: str | None = None) -> list[KeptPart]:
        """The parts of one kind of study or of all, the latest first."""
        parts = []
        for key, item in self._storage.items.items():
            match item:
                case {"name": str(name), "saved": int(saved), "study": {"study": str(of)}} if (
                    key.startswith(_PREFIX) and of in KINDS and kind in (None, of)
                ):
                    own = item.get("preset") == own_start(of)
                    parts.append(KeptPart(key, of, name[:200], saved / 1e3, own))
        return sorted(parts, key=lambda part: -part.saved)

    def open(self, key: str) -> tuple[Based, Based | None]:
        """A part's study and its pinned baseline. Raises InputError if it cannot be read."""
        if not (item := self._storage.items.get(key)):
            raise InputError("This browser does not hold that part.")
        current = _based(item)
        return current, _based(item["baseline"]) if item.get("baseline") else None

    def find(self, study: Study) -> str | None:
        """The key of the part that is this very study."""
        document = to_document(study)
        parts = self.listed(study.study)
        return next((one.key for one in parts if self.item(one.key)["study"] == document), None)

    def keep(self, key: str | None, current: Based, baseline: Based | None, **notes: Any) -> str:
        """Save a study under its key, or as a new part, and return the key.

        The `notes` are stored with it. The note `tried` says that it is only a changed preset.
        """
        now = time.time_ns()
        key = key or f"{_PREFIX}{now:x}"
        item = {"name": title_of(current.study), "saved": now // 10**6, **notes}
        pinned = {"baseline": _item(baseline)} if baseline else {}
        self._storage.put(key, item | _item(current) | pinned)
        self.take_over(key)
        for old in [one for one in self.listed() if self.item(one.key).get("tried")][_MOST_TRIED:]:
            self.put(old.key, {})
        return key

    def take_over(self, key: str) -> None:
        """Note that the next changes continue the part as it is stored now."""
        self._seen[key] = self.item(key).get("saved")

    def changed_elsewhere(self, key: str) -> bool:
        """Whether another tab has saved the part since this one took it over."""
        stored = self.item(key).get("saved")
        return stored is not None and self._seen.get(key, stored) != stored

    def item(self, key: str) -> dict[str, Any]:
        """A part as it is stored, for `put` to bring back. It is empty if there is no such part."""
        return self._storage.items.get(key, {})

    def put(self, key: str, item: dict[str, Any]) -> None:
        self._storage.put(key, item or None)
        self.take_over(key)


def _item(based: Based) -> dict[str, Any]:
    return {"preset": based.preset, "study": to_document(based.study)}


def _based(item: Any) -> Based:
    study = validate(item.get("study") if isinstance(item, dict) else None, SERVER)
    known = item.get("preset") in preset_names(study.study)
    return Based(study, item["preset"] if known else own_start(study.study))
