"""Starting an analysis: choosing its data, and confirming its method."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from accounts.rules.access import Permission
from analyses import visible
from analyses.models import Analysis
from analyses.queries import next_steps
from analyses.queries.production_inputs import production_inputs
from analyses.services import adopting, starting
from frontend.forms.analyses import MethodForm, OrderForm
from frontend.pages import MOST_DIGITS_OF_AN_ID, Page, attempt, form_page, posted, program_page
from frontend.tables import Column, Table
from frontend.views.shared_tables import inspection_columns
from frontend.views.study_links import study_asked_for
from podlib import reading
from podlib.methods import all_methods, methods_for
from podlib.methods.data import Data, presets_of
from podlib.methods.method import AnyMethod
from podlib.methods.roles import FIRST_FOR_A_HISTORY, lacks_threshold
from podlib.reading.parameters import ParameterError
from production import visible as visible_production
from production.models import History
from reviews.queries.suggested_plan import planned_analysis
from specimens import visible as visible_records
from specimens.filters import InspectionFilter
from specimens.models import Inspection
from specimens.queries.freezing import freeze
from studies.queries import newest_study_of


@program_page(Permission.EDIT, "analyses")
def new_analysis(page: Page) -> HttpResponse:
    """Show the method's form if the address names the data, and else let the user choose the data."""
    query = page.request.GET
    history = page.asked_for(visible_production.histories(page.actor), "history")
    if history:
        return _method_page(page, query.get("method", FIRST_FOR_A_HISTORY.name), history=history)

    method_name = query.get("method")
    if "inspection" in query:
        return _method_page(page, method_name, inspections=_inspections_asked_for(page))
    method = all_methods().get(method_name or "")
    if method and not method.needs_data:
        return _method_page(page, method_name)
    return _choice_page(page)


def _inspections_asked_for(page: Page) -> list[Inspection]:
    """Return the inspections that the address names. If one is not there, answer with 404."""
    wanted = set(page.request.GET.getlist("inspection"))
    ids = [text for text in wanted if text.isdecimal() and len(text) <= MOST_DIGITS_OF_AN_ID]
    available = page.own(visible_records.inspections(page.actor))
    inspections = list(available.filter(pk__in=ids).order_by("pk"))
    if len(inspections) != len(wanted):
        raise Http404
    return inspections


def _choice_page(page: Page) -> HttpResponse:
    """Offer the ways to start: a new file, stored inspections, or a method that needs no data."""
    if "chosen" in page.request.GET:
        messages.error(page.request, "Tick at least one inspection.")
    table = Table(
        page.request,
        page.own(visible_records.inspections(page.actor)).filter(withdrawn=False),
        [Column("Analyse", _checkbox), *inspection_columns(page)],
        filter_set=InspectionFilter,
        filter_by=["search"],
        empty="No inspections are stored yet.",
    )
    without_data = [method for method in all_methods().values() if not method.needs_data]
    from_counts = [method for method in without_data if method.takes_data]
    simulations = [method for method in without_data if not method.takes_data]
    return page.render(
        "analysis_choose.html",
        table=table,
        from_counts=from_counts,
        simulations=simulations,
        into_study=study_asked_for(page),
    )


def _checkbox(inspection: Inspection) -> str:
    # The table has a form of its own for its filter, so the box names the form that it belongs to.
    box = '<input type="checkbox" form="choice" name="inspection" value="{}" aria-label="Analyse {}">'
    return format_html(box, inspection.pk, inspection)


@program_page(Permission.EDIT, "analyses")
def repeat_analysis(page: Page, pk: int) -> HttpResponse:
    earlier = page.get(visible.analyses(page.actor), pk)
    method_name = page.request.GET.get("method", earlier.method)
    inspections = list(earlier.inspections.order_by("pk"))
    return _method_page(page, method_name, inspections=inspections, history=earlier.history, earlier=earlier)


@require_POST
@program_page(Permission.EDIT, "analyses")
def follow_up(page: Page, pk: int) -> HttpResponse:
    """Start, with one click, an analysis that a result offers: a simulation, or a comparison by a factor."""
    earlier = page.get(visible.analyses(page.actor), pk)
    method_name = page.request.POST.get("method", "")
    factor = page.request.POST.get("by", "")
    comparison = next_steps.comparisons_of(earlier).get(factor)
    if comparison and lacks_threshold(comparison):
        # The method's form asks for it.
        query = urlencode({"method": comparison.method, "by": factor})
        return redirect(page.url("analysis-repeat", pk) + f"?{query}")

    parameters = comparison.parameters if comparison else {}
    try:
        started = starting.follow_up(page.actor, earlier, method_name, parameters)
    except (ValidationError, ParameterError, reading.InputError) as error:
        messages.error(page.request, f"This result cannot start that analysis. {_in_words(error)}")
        return redirect(page.url("analysis", pk))
    return redirect(page.url("analysis", started.pk))


def _in_words(error: ValidationError | ParameterError | reading.InputError) -> str:
    if isinstance(error, reading.InputError):
        return str(error)
    if isinstance(error, ValidationError):
        return " ".join(error.messages)
    sentences: list[str] = []
    for name, texts in error.messages.items():
        sentences.extend(f"{name}: {text}" for text in texts)
    return " ".join(sentences)


@program_page(Permission.EDIT, "analyses")
def order_specimens(page: Page, pk: int) -> HttpResponse:
    """Make a specimen set from a plan."""
    plan = page.get(visible.analyses(page.actor), pk)
    form = OrderForm(posted(page.request))

    def save() -> HttpResponse:
        specimen_set = adopting.order_specimens(page.actor, plan, form.cleaned_data["name"])
        return page.done(f"Created {specimen_set}.", page.url("set", specimen_set.pk))

    intro = (
        "It gets the plan's flaws and unflawed sites, in random order. Replace the nominal sizes once the "
        "flaws are measured."
    )
    back = page.url("analysis", pk)
    return form_page(
        page.request, form, save, title="Make a specimen set", intro=intro, button="Create", back=back
    )


def _method_page(
    page: Page,
    method_name: str | None,
    *,
    inspections: Sequence[Inspection] = (),
    history: History | None = None,
    earlier: Analysis | None = None,
) -> HttpResponse:
    """Show a method's form for the data. With no name, the method is the one that suits the data best."""
    named = None
    if method_name is not None:
        named = all_methods().get(method_name)
        if named is None:
            raise Http404
    try:
        data = _data_for(page, named, inspections, history)
    except reading.InputError as error:
        messages.error(page.request, str(error))
        if history:
            return redirect(page.url("history", history.pk))
        return redirect(page.url("analysis-new"))

    study = study_asked_for(page)
    planned: dict[str, Any] = {}
    # A repeat keeps what was chosen before. A first analysis starts as its study calls for.
    of_data = study or newest_study_of(inspections)
    if of_data and earlier is None and isinstance(data, reading.Table):
        planned_name, planned = planned_analysis(of_data, data)
        if named is None and planned_name:
            named = all_methods()[planned_name]

    offered = _methods_offered(data, named)
    method = named if named else offered[0]
    initial = _initial_values(page.request.GET, method, data, earlier, planned)
    form = MethodForm(posted(page.request), method, data, initial, history)

    def start() -> HttpResponse:
        started = starting.submit(
            page.actor,
            page.program,
            method=method.name,
            parameters=form.parameters(),
            inspections=inspections,
            history=history,
            name=form.cleaned_data["name"],
            repeat_of=earlier,
            study_id=study.pk if study else None,
        )
        return redirect(page.url("analysis", started.pk))

    response = attempt(form, start)
    if response:
        return response
    return page.render(
        "analysis_method.html",
        studies=[of_data] if of_data else [],
        form=form,
        method=method,
        methods=offered if data.has_data else [],
        inspections=inspections,
        history=history,
        earlier=earlier,
        data=data,
        **_summary_of_sites(data),
    )


def _data_for(
    page: Page, method: AnyMethod | None, inspections: Sequence[Inspection], history: History | None
) -> Data:
    """Return the data as the method would get it. Data of the wrong kind for it is answered with 404."""
    if method and method.source == "production":
        if inspections:
            raise Http404
        return production_inputs(page.program, history)
    if history:
        raise Http404
    return freeze(inspections)


def _methods_offered(data: Data, named: AnyMethod | None) -> list[AnyMethod]:
    """Return the methods that get a tab, with the one that suits the data best first."""
    if not isinstance(data, reading.Table):
        return [method for method in all_methods().values() if method.source == "production"]
    ranked = [method for method in methods_for(data) if method.source == "readings" and method.takes_data]
    suitable = [method for method in ranked if method is named or method.suitability(data)]
    if suitable:
        return suitable
    # All are offered then, so that the user learns from the one that they try why it does not suit.
    return ranked


def _initial_values(
    query: QueryDict, method: AnyMethod, data: Data, earlier: Analysis | None, planned: dict[str, Any]
) -> dict[str, Any]:
    """Return what the form starts with: the data's presets, the plan or an earlier analysis, the address."""
    initial = presets_of(data) | planned
    if earlier:
        initial |= next_steps.chosen_parameters(earlier)
        initial["name"] = earlier.name

    for name, value in _values_in_address(query).items():
        # In an address, "method" names the method and "exclude" only adds readings.
        if name in method.parameters.model_fields and name not in ("method", "exclude"):
            initial[name] = value
    if "use" in query:
        # The model that was picked may have another transform, for which the earlier power is a mistake.
        for axis in ("size", "signal"):
            if initial.get(f"{axis}_transform") != "power":
                initial[f"{axis}_power"] = None

    # Readings that were just picked in the report come first, and have no reason yet.
    picked = dict.fromkeys(query.getlist("exclude"), "")
    initial["exclude"] = picked | initial.get("exclude", {})
    return initial


def _values_in_address(query: QueryDict) -> dict[str, Any]:
    """Return what was typed on another method's tab, and the model that was picked in a report.

    A model comes as `use=name:value,name:value`.
    """
    values = query.dict()
    for pair in query.get("use", "").split(","):
        name, _, value = pair.partition(":")
        values[name] = value
    return values


def _summary_of_sites(data: Data) -> dict[str, Any]:
    """Return the counts of sites, and the smallest and the largest size. Equal sizes are given once."""
    sites = data.sites if isinstance(data, reading.Table) else ()
    flaws = sum(site.flawed for site in sites)
    sizes = [site.size for site in sites if site.size]
    extremes = sorted({min(sizes), max(sizes)}) if sizes else []
    return {"flaws": flaws, "unflawed": len(sites) - flaws, "sizes": extremes}
