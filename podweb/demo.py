"""The demo program, built through the same services that users' own work goes through."""

import datetime as dt
import json
import secrets
from importlib.resources import files
from typing import Any

from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.utils import timezone

from accounts import audit
from accounts.access import Actor
from accounts.models import AuditEntry, Membership, Program, Role, User
from accounts.services import tokens
from analyses import jobs, services
from analyses.models import Analysis, Status
from podweb.data_dir import write_private
from podweb.errors import CommandError
from specimens.models import Inspection, Inspector, Procedure, SpecimenSet
from specimens.readers import ReadOptions
from specimens.services import imports, records

Credentials = dict[str, dict[str, str]]

_VIA = "demo set-up"
_MEMBERS = {
    "engineer": ("demo", Role.ENGINEER),
    "inspector": ("demo", Role.INSPECTOR),
    "board": ("demo", Role.BOARD),
    "authority": ("demo", Role.AUTHORITY),
    "viewer": ("demo", Role.VIEWER),
    "administrator": ("demo", Role.ADMINISTRATOR),
    "outsider": ("other", Role.ADMINISTRATOR),
}
_PROGRAMS = {
    "demo": (
        "Demo program",
        "The two data sets of the LS-POD guidebook (NASA/TM-20210018515), and a simulated study.",
    ),
    "other": ("Another program", "Its member sees nothing of the demo program."),
}


def install_demo() -> Credentials:
    """Safe to repeat: it adds the demo once, and replaces only credentials that are lost or lapsed."""
    if not AuditEntry.objects.filter(via=_VIA).exists():
        with transaction.atomic():
            _create_members()
            _create_studies(
                Actor(User.objects.get(username="engineer"), _VIA), Program.objects.get(slug="demo")
            )
        # Run here, so that the demo is complete by the time the site answers.
        for pk in Analysis.objects.filter(program__slug="demo", status=Status.QUEUED).values_list(
            "pk", flat=True
        ):
            jobs.execute(pk)
    return _credentials()


def describe_logins(credentials: Credentials) -> str:
    lines = [f"  {name:<15}{secret['password']}" for name, secret in credentials.items()]
    path = settings.DATA_DIR / "demo-credentials.json"
    return "\n".join(["Demo logins (start with engineer):", *lines, f"Their API tokens are in {path}."])


def _create_members() -> None:
    taken = [*User.objects.filter(username__in=_MEMBERS), *Program.objects.filter(slug__in=_PROGRAMS)]
    if taken:
        raise CommandError(
            f"The demo cannot be added: this site has its own {taken[0]}. Use another --data-dir."
        )
    programs = {}
    for slug, (name, description) in _PROGRAMS.items():
        programs[slug] = Program(slug=slug, name=name, description=description)
        audit.create(None, programs[slug], programs[slug])
    for username, (slug, role) in _MEMBERS.items():
        user = User(username=username, is_superuser=username == "administrator")
        user.set_unusable_password()
        audit.create(None, user, None)
        audit.create(None, Membership(program=programs[slug], user=user, roles=[role]), programs[slug])


def _credentials() -> Credentials:
    path = settings.DATA_DIR / "demo-credentials.json"
    try:
        known: Credentials = json.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        known = {}
    for user in User.objects.filter(username__in=_MEMBERS):
        entry = known.setdefault(user.username, {})
        if "password" not in entry or not user.has_usable_password():
            entry["password"] = secrets.token_hex(8)
            user.set_password(entry["password"])
            user.save(update_fields=["password"])
        token = tokens.find_token(entry.get("token", ""))
        if user.is_active and (token is None or token.state == "expired"):
            entry["token"] = tokens.issue_token(Actor(user, _VIA), name="demo", days=365)[1]
    credentials = {name: known[name] for name in _MEMBERS if name in known}
    write_private(path, json.dumps(credentials, indent=2) + "\n", replace=True)
    return credentials


def _create_studies(engineer: Actor, program: Program) -> None:
    def study(
        example: str, specimen_set: SpecimenSet, procedure: Procedure, inspector: str, **parameters: Any
    ) -> None:
        content = (files("specimens") / "examples" / f"{example}.csv").read_bytes()
        specimen_set.program = program
        details = imports.Details(specimen_set, procedure, inspector)
        upload = imports.import_file(
            engineer, program, SimpleUploadedFile(f"{example}.csv", content), ReadOptions(), details
        )
        inspections = list(upload.inspections.all())
        services.submit(engineer, program, method="lspod", parameters=parameters, inspections=inspections)

    def procedure(name: str, method: str, **values: Any) -> Procedure:
        return records.create(
            engineer, Procedure(program=program, name=name, revision="A", method=method, **values)
        )

    inspector = User.objects.get(username="inspector")
    for code, days, user in (("ET-01", 700, inspector), ("ET-02", 400, None), ("ET-03", 30, None)):
        expires = timezone.localdate() + dt.timedelta(days=days)
        person = Inspector(
            program=program,
            code=code,
            method="ET",
            certification_level=2,
            certification_expires=expires,
            user=user,
        )
        records.create(engineer, person)

    settings_used = {"Frequency": "2 MHz", "Probe": "rotating, reflection"}
    holes = procedure(
        "Bolt hole eddy current", "ET", signal_unit="%FSH", saturation=100, equipment_settings=settings_used
    )
    for value, rationale in (
        (35, "Simulated: from the calibration standard."),
        (30, "Simulated: lowered for more POD margin."),
    ):
        records.set_threshold(
            engineer, holes, value=value, target_size=1.25, size_unit="mm", rationale=rationale
        )
    panels = SpecimenSet(
        name="Bolt holes, three inspectors (simulated)",
        material="Aluminium 2219",
        geometry="Bolt hole",
        flaw_type="Fatigue crack",
        description="Simulated data.",
    )
    study("simulated-three-inspectors", panels, holes, "")
    first = Inspector.objects.get(program=program, code="ET-01")
    records.create(
        engineer,
        Inspection(
            program=program, specimen_set=panels, name="Practice run", inspector=first, procedure=holes
        ),
    )

    fasteners = SpecimenSet(
        name="Guidebook data set 2: raised-head fasteners (simulated)",
        geometry="Fastener hole",
        flaw_type="Fatigue crack",
        description=(
            "Tables B.5 and B.6 of NASA/TM-20210018515, simulated there from data of Forsyth et al. (2010)."
        ),
    )
    study(
        "lspod-guidebook-2",
        fasteners,
        procedure("Fastener eddy current", "ET"),
        "",
        noise_transform="log",
        target_size=0.06,
    )

    handbook = procedure("Handbook example 1", "other")
    rationale = "The middle of the range that the guidebook finds acceptable."
    records.set_threshold(engineer, handbook, value=260, target_size=17, size_unit="mil", rationale=rationale)
    example = SpecimenSet(
        name="Guidebook data set 1: MIL-HDBK-1823A example 1",
        description=(
            "Tables B.2 and B.3 of NASA/TM-20210018515. The noise is simulated. "
            "The guidebook gives no size unit; mil is assumed here."
        ),
    )
    study("lspod-guidebook-1", example, handbook, "")
