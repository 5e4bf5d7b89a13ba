"""How the cover of a zone or a part is shown, on each page that shows it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from accounts.rules.access import Permission
from frontend.pages import Link, Page
from frontend.tables import Fact, badge, display, joined, link
from podlib.reports.numbers import counted
from register.queries.answers import Status, Verdict
from register.queries.causes import by_remedy
from register.queries.cover import Cover
from register.queries.parts import (
    conclusion_of,
    critical_size_in_words,
    ends_by,
    found_size_in_words,
    last_day_of_warning,
    margin_in_words,
    status_of_part,
)

_STYLES = {Status.COVERED: "pass", Status.DESCOPED: "plain", Status.NOT_COVERED: "fail"}
_NAME_OF_A_REVIEW = re.compile(r"\b([Rr]eview [0-9]{1,15})\b")
_TABS = {"parts": "Cover", "part-list": "All parts", "nde-rules": "NDE rules"}


def status_badge(status: Status) -> SafeString:
    return badge(status.label, _STYLES[status])


def conclusion(statuses: Sequence[Status], parts_without_zones: int = 0) -> dict[str, str]:
    """Return what templates/parts/cover_conclusion.html needs."""
    status = status_of_part(statuses)
    sentence = conclusion_of(statuses)
    if parts_without_zones:
        status = Status.NOT_COVERED
        sentence += f" No zone is recorded for {counted(parts_without_zones, 'part')}."
    return {"label": status.label, "style": _STYLES[status], "sentence": sentence}


def tabs(page: Page, current: str) -> list[Link]:
    """Return the pages of the section. The one that is open is the primary link."""
    return [Link(label, page.url(name), primary=name == current) for name, label in _TABS.items()]


def with_review_links(page: Page, text: str) -> SafeString:
    """Turn each "review 12" in a sentence into a link."""
    pieces: list[str] = []
    for piece in _NAME_OF_A_REVIEW.split(text):
        if _NAME_OF_A_REVIEW.fullmatch(piece):
            pieces.append(link(piece, page.url("review", piece.split()[1])))
        else:
            pieces.append(piece)
    return joined(pieces, "")


def last_day_of(verdict: Verdict) -> object:
    """Return the last day of a cover or a descope, with a warning if it is near."""
    if verdict.valid_until is None:
        return None
    if ends_by(verdict, last_day_of_warning()):
        return joined([display(verdict.valid_until), badge("Ends soon", "warning")])
    return display(verdict.valid_until)


@dataclass(frozen=True)
class ZoneCard:
    """This is what templates/parts/zone_card.html shows of one zone."""

    page: Page
    cover: Cover

    @property
    def badge(self) -> SafeString:
        return status_badge(self.cover.status)

    @property
    def figures(self) -> list[Fact]:
        cover = self.cover
        figures: list[Fact] = [("Critical size", critical_size_in_words(cover))]
        if cover.found_size is not None:
            figures.append(
                ("The inspection finds", found_size_in_words(cover.found_size, cover.zone.size_unit))
            )
            figures.append(("Margin", margin_in_words(cover.margin)))
        if cover.valid_until:
            figures.append((f"{cover.status.label} until", last_day_of(cover)))
        return figures

    @property
    def reasons(self) -> list[tuple[list[SafeString], str]]:
        """The reasons come in groups, each with what to do about it."""
        return [
            ([with_review_links(self.page, message) for message in messages], remedy)
            for remedy, messages in by_remedy(self.cover.reasons).items()
        ]

    @property
    def warnings(self) -> list[SafeString]:
        return [with_review_links(self.page, warning.message) for warning in self.cover.warnings]

    @property
    def facts(self) -> list[Fact]:
        page = self.page
        cover = self.cover
        zone = cover.zone
        procedure = "None"
        if zone.procedure:
            procedure = link(zone.procedure, page.url("procedure", zone.procedure_id))
        reviews = [link(f"Review {pk}", page.url("review", pk)) for pk in cover.reviews]
        inspectors = [link(each, page.url("inspector", each.pk)) for each in cover.inspectors]
        facts: list[Fact] = [
            ("Hardware", str(zone.hardware)),
            ("Fracture analysis", zone.fracture_analysis),
            ("Procedure", joined([procedure, zone.get_nde_class_display()], ", as ")),
            ("Basis", with_review_links(page, cover.basis)),
            ("Approvals", joined(reviews, ", ")),
            ("Their conditions", " ".join(cover.conditions)),
            ("May be inspected by", joined(inspectors, ", ")),
            ("Special conditions", zone.special_conditions),
        ]
        return [(label, value) for label, value in facts if value]

    @property
    def actions(self) -> list[Link]:
        page = self.page
        pk = self.cover.zone.pk
        return [
            *page.link_if(Permission.EDIT, "Edit", page.url("zone-edit", pk)),
            *page.link_if(Permission.EDIT, "Record an inspection", page.url("zone-inspect", pk)),
        ]
