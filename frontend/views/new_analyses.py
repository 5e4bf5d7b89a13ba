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
from frontend.pages import Page, attempt, form_page, posted, program_page
from frontend.tables import Column, Table
from frontend.views.shared_tables import inspection_columns
from podlib import reading
from podlib.methods import all_methods, methods_for
from podlib.methods.data import Data, presets_of
from podlib.methods.method import AnyMethod
from podlib.methods.roles import FIRST_FOR_A_HISTORY, lacks_threshold
from podlib.reading.parameters import ParameterError
from production import visible as visible_production
from production.models import History
from specimens import visible as visible_records
from specimens.filters import InspectionFilter
from specimens.models import Inspection
from specimens.queries.freezing import freeze


@program_page(Permission.EDIT, "analyses")
def new_analysis(page: Page) -> HttpResponse:
    query, available = page.request.GET, page.own(visible_records.inspections(page.actor))
    if history := page.asked_for(visible_production.histories(page.actor), "history"):
        return _method_page(page, query.get("method", FIRST_FOR_A_HISTORY.name), [], history, None)
    from_counts = {name: method for name, method in all_methods().items() if not method.needs_data}
    if (wanted := set(query.getlist("inspection"))) or query.get("method") in from_counts:
        chosen = list(
            available.filter(pk__in=[pk for pk in wanted if pk.isdecimal() and len(pk) < 19]).order_by("pk")
        )
        if len(chosen) != len(wanted):
            raise Http404
        return _method_page(page, query.get("method"), chosen, None, None)

    if "chosen" in query:
        messages.error(page.request, "Tick at least one inspection.")
    tick = '<input type="checkbox" form="choice" name="inspection" value="{}" aria-label="Analyse {}">'
    table = Table(
        page.request,
        available.filter(withdrawn=False),
        [Column("Analyse", lambda found: format_html(tick, found.pk, found)), *inspection_columns(page)],
        filter_set=InspectionFilter,
        filter_by=["search"],
        empty="No inspections are stored yet.",
    )
    simulations = [method for method in from_counts.values() if not method.takes_data]
    counted = [method for method in from_counts.values() if method.takes_data]
    return page.render("analysis_choose.html", table=table, from_counts=counted, simulations=simulations)


@program_page(Permission.EDIT, "analyses")
def repeat_analysis(page: Page, pk: int) -> HttpResponse:
    earlier = page.get(visible.analyses(page.actor), pk)
    name = page.request.GET.get("method", earlier.method)
    return _method_page(page, name, list(earlier.inspections.order_by("pk")), earlier.history, earlier)


@require_POST
@program_page(Permission.EDIT, "analyses")
def follow_up(page: Page, pk: int) -> HttpResponse:
    earlier = page.get(visible.analyses(page.actor), pk)
    method = page.request.POST.get("method", "")
    parameters = {}
    if comparison := next_steps.comparisons_of(earlier).get(page.request.POST.get("by", "")):
        parameters = comparison.parameters
        if lacks_threshold(comparison):
            # The form asks for it.
            query = urlencode({"method": comparison.method, "by": page.request.POST["by"]})
            return redirect(f"{page.url('analysis-repeat', pk)}?{query}")
    try:
        pk = starting.follow_up(page.actor, earlier, method, parameters).pk
    except (ValidationError, ParameterError, reading.InputError) as error:
        details = [str(error)] if isinstance(error, reading.InputError) else error.messages
        texts = (
            [f"{name}: {text}" for name, found in details.items() for text in found]
            if isinstance(details, dict)
            else details
        )
        messages.error(page.request, f"This result cannot start that analysis. {' '.join(texts)}")
    return redirect(page.url("analysis", pk))


@program_page(Permission.EDIT, "analyses")
def order_specimens(page: Page, pk: int) -> HttpResponse:
    plan = page.get(visible.analyses(page.actor), pk)
    form = OrderForm(posted(page.request))

    def save() -> HttpResponse:
        made = adopting.order_specimens(page.actor, plan, form.cleaned_data["name"])
        return page.done(f"Created {made}.", page.url("set", made.pk))

    intro = (
        "It gets the plan's flaws and unflawed sites, in random order. Replace the nominal sizes once the "
        "flaws are measured."
    )
    return form_page(
        page.request,
        form,
        save,
        title="Make a specimen set",
        intro=intro,
        button="Create",
        back=page.url("analysis", pk),
    )


def _method_page(
    page: Page,
    name: str | None,
    inspections: Sequence[Inspection],
    history: History | None,
    earlier: Analysis | None,
) -> HttpResponse:
    method = all_methods().get(name or "")
    of_production = method is not None and method.source == "production"
    if (name is not None and method is None) or (inspections if of_production else history):
        raise Http404
    try:
        data: Data = production_inputs(page.program, history) if of_production else freeze(inspections)
    except reading.InputError as error:
        messages.error(page.request, str(error))
        return redirect(page.url("history", history.pk) if history else page.url("analysis-new"))
    offered = _offered(data, method)
    chosen = method or offered[0]
    form = MethodForm(
        posted(page.request), chosen, data, _initial(page.request.GET, chosen, data, earlier), history
    )

    def start() -> HttpResponse:
        started = starting.submit(
            page.actor,
            page.program,
            method=chosen.name,
            parameters=form.parameters(),
            inspections=inspections,
            history=history,
            name=form.cleaned_data["name"],
            repeat_of=earlier,
        )
        return redirect(page.url("analysis", started.pk))

    shown = {"inspections": inspections, "history": history, "earlier": earlier, "data": data, **_sites(data)}
    return attempt(form, start) or page.render(
        "analysis_method.html", form=form, method=chosen, methods=offered if data.has_data else [], **shown
    )


def _offered(data: Data, chosen: AnyMethod | None) -> list[AnyMethod]:
    if not isinstance(data, reading.Table):
        return [method for method in all_methods().values() if method.source == "production"]
    ranked = [method for method in methods_for(data) if method.source == "readings" and method.takes_data]
    return [method for method in ranked if method is chosen or method.suitability(data)] or ranked


def _initial(query: QueryDict, method: AnyMethod, data: Data, earlier: Analysis | None) -> dict[str, Any]:
    initial = presets_of(data)
    if earlier:
        initial |= {**next_steps.chosen_parameters(earlier), "name": earlier.name}
    # What was typed on another method's tab, or picked in the report: a model to use, readings to exclude.
    brought = query.dict() | dict(pair.partition(":")[::2] for pair in query.get("use", "").split(","))
    initial |= {
        key: value
        for key, value in brought.items()
        if key in method.parameters.model_fields and key not in ("method", "exclude")
    }
    if "use" in query:
        initial |= {
            f"{kind}_power": None
            for kind in ("size", "signal")
            if initial.get(f"{kind}_transform") != "power"
        }
    initial["exclude"] = dict.fromkeys(query.getlist("exclude"), "") | initial.get("exclude", {})
    return initial


def _sites(data: Data) -> dict[str, Any]:
    sites = data.sites if isinstance(data, reading.Table) else ()
    flaws, sizes = sum(site.flawed for site in sites), [site.size for site in sites if site.size]
    return {
        "flaws": flaws,
        "unflawed": len(sites) - flaws,
        "sizes": sorted({min(sizes), max(sizes)}) if sizes else [],
    }
