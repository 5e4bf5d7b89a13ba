"""The demo program, built through the same services that users' own work goes through."""

import json
import secrets

from django.conf import settings
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.db import transaction

from accounts.models import AuditEntry, Membership, Program, Role, User
from accounts.rules.access import Actor
from accounts.services import audit, tokens
from podweb.config.data_dir import write_private
from podweb.errors import CommandError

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
        "Worked examples of NASA/TM-20210018515 and MIL-HDBK-1823, and simulated studies.",
    ),
    "other": ("Another program", "Its member sees nothing of the demo program."),
}


def install_demo() -> Credentials:
    """Safe to repeat: it adds the demo once, and replaces only credentials that are lost or lapsed."""
    if not AuditEntry.objects.filter(via=_VIA).exists():
        from podweb.demo.studies import add_studies  # it loads every method, which later starts need not

        with transaction.atomic():
            _create_members()
            actors = (
                Actor(User.objects.get(username=name), _VIA) for name in ("engineer", "board", "authority")
            )
            add_studies(Program.objects.get(slug="demo"), *actors)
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
        programs[slug] = Program(
            slug=slug, name=name, description=description, marking="Demonstration data, not for flight"
        )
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
            # A random password needs little stretching, and Django adds the rest at the first sign-in.
            user.password = PBKDF2PasswordHasher().encode(entry["password"], secrets.token_hex(16), 10_000)
            user.save(update_fields=["password"])
        token = tokens.find_token(entry.get("token", ""))
        if user.is_active and (token is None or token.state == "expired"):
            entry["token"] = tokens.issue_token(Actor(user, _VIA), name="demo", days=365)[1]
    credentials = {name: known[name] for name in _MEMBERS if name in known}
    write_private(path, json.dumps(credentials, indent=2) + "\n", replace=True)
    return credentials
