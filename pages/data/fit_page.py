"""The page of a fit. A table, a link or a study file each becomes one study, which is shown."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, NamedTuple, TypeVar, cast

from core.charts.canvas import Chart
from core.files.presets import preset
from core.measured.columns.roles import Roles
from core.readers.table import Table
from core.schema.evidence import Evidence
from core.schema.findings import finding
from core.schema.limits import Limits
from core.studies.catalogue import FITS, presentation
from core.studies.fits.base import FitStudy
from core.studies.fits.presentation.base import FitPresentation
from core.studies.results import tables
from core.studies.results.headlines import Headline
from core.studies.results.result import Figure, Result
from pages.widgets import display
from pages.widgets.views import View

from .columns import choices
from .fit_sharing import Shared
from .groups import groups_tab
from .layout import Answer, data_page
from .source import SYNTHETIC, Source

S = TypeVar("S", bound=FitStudy)
F = TypeVar("F", bound=Result)
T = TypeVar("T")


class Reader(NamedTuple):
    """How to turn a table, with its columns' roles, into the study of a fit."""

    study: Callable[[Roles], FitStudy]
    settings: Hashable
    """Every setting that affects the reading. It is part of the cache key."""
    missing: str = ""
    """A request for what the user must still state before the fit can be sent or shared."""


@dataclass(frozen=True)
class Shown(Generic[S, F]):
    """A fit that is on the page, with its study and the file that it came from."""

    source: Source
    study: S
    fit: F
    settings: Hashable
    missing: str

    def kept(self, name: str, work: Callable[[], T]) -> T:
        return self.source.kept(work, name, self.settings)

    def evidence(self, more: str = "") -> Evidence:
        """The evidence for a study that receives this fit. `more` extends how the file was read."""
        first = (self.study.evidence or [Evidence.of(self.source.name)])[0]
        findings = list(self.fit.findings)
        # The example's fit may come back through a link, and then only its file's name tells.
        if first.file == SYNTHETIC:
            findings.insert(0, finding("record.synthetic"))
        return Evidence.of(first.file, f"{first.reading} {more}".strip(), findings)

    def answer(self, views: Sequence[View], sender: Callable[[], None]) -> Answer:
        """The page's content: the given views, then a table of the estimates."""
        study, fit, worded = self.study, self.fit, presentation(self.study)
        assert isinstance(worded, FitPresentation)
        counted = [
            fit.figures[name]
            for name in ("failures", "runouts", "specimens")
            if name in fit.figures
        ]
        told = "; ".join(f"{figure.label.lower()}: {figure.value:,.0f}" for figure in counted)
        lines: list[Headline] = self.kept(
            f"headlines {worded.leading(fit)}", lambda: worded.headlines(fit)
        )

        def estimates(_: int) -> None:
            rows = self.kept("estimates", lambda: tables.curve_rows(fit, worded.result_labels()))
            display.table(("Law", *tables.HEADER), rows)
            display.table(tables.HEADER, tables.figure_rows(fit))
            display.caption(tables.covered(fit, worded.result_labels()))

        shared = Shared(study, fit, self.missing, (self.settings, tuple(worded.leading(fit))))
        views = [*views, View("estimates", "Estimates", estimates)]
        return Answer(
            told,
            (),
            fit.findings,
            views,
            sender,
            worded.summary(fit),
            lines=lines,
            shared=shared,
        )


@dataclass(frozen=True)
class FitPage(Generic[S, F]):
    """The page of one kind of test.

    `columns` is the fewest columns that its table can sensibly have. `groups_chart` and
    `group_figures` compare the fits of a table's groups.
    """

    kind: str
    columns: int
    reader: Callable[[Source, Table], Reader]
    """Draws the settings for reading the table."""
    answer: Callable[[Shown[S, F]], Answer]
    groups_chart: Callable[[Mapping[str, F]], Chart]
    group_figures: Callable[[F], Sequence[Figure]]
    questions: Callable[[Source, S], dict[str, Any]] = lambda source, study: {}
    """Draws the questions to ask of the fit, such as a survival level, starting from the study's.
    """

    def show(self, limits: Limits) -> None:
        data_page(
            self.kind,
            FITS[self.kind].title,
            limits,
            self.columns,
            self._from_table,
            self._from_study,
        )

    def _shown(
        self,
        source: Source,
        study: FitStudy,
        asked: dict[str, Any],
        read: Hashable,
        missing: str = "",
    ) -> Answer:
        def work() -> tuple[FitStudy, Result]:
            changed = study.asking(**asked) if asked else study
            return changed, changed.fit()

        settings = (source.name, read, tuple(asked.items()))
        changed, fit = source.kept(work, "fit", settings)
        return self.answer(Shown(source, cast(S, changed), cast(F, fit), settings, missing))

    def _from_study(self, source: Source, study: FitStudy) -> Answer:
        return self._shown(source, study, self.questions(source, cast(S, study)), ())

    def _from_table(self, source: Source, table: Table) -> Answer:
        asked, chosen = self.questions(source, cast(S, preset(self.kind))), choices(source)
        reader = self.reader(source, table)

        def read(rows: Table) -> tuple[Roles, FitStudy]:
            roles = chosen.roles(rows)
            return roles, reader.study(roles)

        def fit_group(rows: Table) -> F:
            # A group may have no survivors of its own, and its forecast is not shown.
            questions = {key: asked[key] for key in asked.keys() - {"forecast"}}
            _, group_study = read(rows)
            return cast(F, group_study.asking(**questions).fit())

        settings = (chosen, reader.settings)
        roles, study = source.kept(lambda: read(table), "rows", source.name, settings)
        answer = self._shown(source, study, asked, settings, reader.missing)
        compared = (fit_group, self.groups_chart, self.group_figures)
        groups = groups_tab(
            source, roles.table, roles.entries, *compared, settings, tuple(asked.items())
        )
        *views, last = answer.views
        return replace(answer, views=[*views, *groups, last], entries=roles.entries)
