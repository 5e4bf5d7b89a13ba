"""Every route of the API, and the few pages that are about the site itself. frontend has the others."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, JsonResponse
from django.urls import include, path, re_path
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import DefaultRouter
from rest_framework.viewsets import ViewSetMixin

from accounts.api import views as accounts
from analyses.api import imports
from analyses.api import views as analyses
from experiments.api.views import ExperimentViewSet
from frontend.views.search import SearchView
from monitoring.api import views as monitoring
from notices.api import views as notices
from parts.api import views as part_records
from podlib.exports.formats import CONTENT_TYPES
from podweb.status.api import StatusView
from podweb.status.health import healthz
from podweb.status.page import status_page
from podweb.web import error_pages
from production.api import views as production
from register.api import capabilities, parts
from register.api.clearance import ClearanceView
from rereading.api.views import RereadingViewSet
from reviews.api import clearance
from reviews.api import views as reviews
from reviews.api.studies import StudyViewSet
from specimens.api import inspections, records

router = DefaultRouter()
router.include_format_suffixes = False
_RESOURCES: dict[str, type[ViewSetMixin]] = {
    "programs": accounts.ProgramViewSet,
    "members": accounts.MemberViewSet,
    "tokens": accounts.TokenViewSet,
    "audit": accounts.AuditViewSet,
    "studies": StudyViewSet,
    "specimen-sets": records.SpecimenSetViewSet,
    "specimens": records.SpecimenViewSet,
    "sites": records.SiteViewSet,
    "inspectors": records.InspectorViewSet,
    "procedures": records.ProcedureViewSet,
    "thresholds": records.ThresholdViewSet,
    "inspections": inspections.InspectionViewSet,
    "readings": inspections.ReadingViewSet,
    "corrections": inspections.CorrectionViewSet,
    "imports": imports.ImportViewSet,
    "rereadings": RereadingViewSet,
    "production-histories": production.HistoryViewSet,
    "production-imports": production.ImportViewSet,
    "production-records": production.RecordViewSet,
    "rulings": production.RulingViewSet,
    "process-changes": production.ProcessChangeViewSet,
    "column-mappings": production.MappingViewSet,
    "analyses": analyses.AnalysisViewSet,
    "reviews": reviews.ReviewViewSet,
    "qualifications": clearance.QualificationViewSet,
    "parts": parts.PartViewSet,
    "zones": parts.ZoneViewSet,
    "zone-inspections": part_records.ZoneInspectionViewSet,
    "standard-sizes": part_records.StandardSizeViewSet,
    "capabilities": capabilities.CapabilityViewSet,
    "experiments": ExperimentViewSet,
    "noise-batches": monitoring.BatchViewSet,
    "suspensions": monitoring.SuspensionViewSet,
    "standardization-limits": monitoring.LimitsViewSet,
    "standardization-checks": monitoring.CheckViewSet,
    "webhooks": notices.WebhookViewSet,
    "webhook-deliveries": notices.DeliveryViewSet,
    "methods": analyses.MethodViewSet,
}
for prefix, viewset in _RESOURCES.items():
    router.register(prefix, viewset, basename=prefix)


@csrf_exempt
@login_not_required
def _no_such_route(request: HttpRequest) -> JsonResponse:
    detail = "There is no such route. Routes end in a slash, and /api/v1/docs/ lists them."
    return JsonResponse({"detail": detail}, status=404)


api = [
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path(
        "docs/",
        SpectacularSwaggerSplitView.as_view(url_name="api:schema", template_name="api_docs.html"),
        name="docs",
    ),
    *(path(f"analyses/<int:pk>/report.{ending}", reviews.report_view(ending)) for ending in CONTENT_TYPES),
    path("reviews/<int:pk>/report.pdf", reviews.ReviewReportView.as_view()),
    path("reviews/<int:pk>/package.zip", reviews.PackageView.as_view()),
    path("parts/<int:pk>/summary.pdf", parts.PartSummaryView.as_view()),
    path("parts/load/", part_records.LoadPartsView.as_view()),
    path(
        "programs/<slug:slug>/nde-rules/",
        part_records.NdeRulesViewSet.as_view({"get": "retrieve", "patch": "partial_update"}),
    ),
    path("clearance/", ClearanceView.as_view()),
    path("reviews/<int:pk>/impact/", capabilities.ImpactView.as_view()),
    path("capabilities/export.csv", capabilities.export_view("csv")),
    path("capabilities/export.xlsx", capabilities.export_view("xlsx")),
    path("capabilities/<int:pk>/curve.csv", capabilities.CurveView.as_view()),
    path("search/", SearchView.as_view()),
    path("status/", StatusView.as_view()),
    *router.urls,
    re_path("", _no_such_route),  # last, so that a mistyped route is answered in JSON and not with a page
]

urlpatterns = [
    path("healthz", healthz),
    path("status/", status_page, name="status"),
    path("api/v1/", include((api, "api"))),
    path("", include("frontend.urls")),
]
handler400 = error_pages.bad_request
handler500 = error_pages.server_error
