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

Credentials = dict[str, dict[str, str]]  # by username: the "password" and the "token"

_VIA = "demo set-up"  # in the audit trail, which is also how a later start knows that the demo is there
_CREDENTIALS_FILE = "demo-credentials.json"
_PASSWORD_BYTES = 8
_SALT_BYTES = 16
# A random password needs little stretching, and Django adds the rest at the first sign-in.
_HASH_ITERATIONS = 10_000
_TOKEN_DAYS = 365
# By username: the program, and the role in it.
_MEMBERS = {
    "engineer": ("demo", Role.ENGINEER),
    "inspector": ("demo", Role.INSPECTOR),
    "board": ("demo", Role.BOARD),
    "authority": ("demo", Role.AUTHORITY),
    "viewer": ("demo", Role.VIEWER),
    "administrator": ("demo", Role.ADMINISTRATOR),
    "outsider": ("other", Role.ADMINISTRATOR),
}
# By short name: the full name, and the description.
_PROGRAMS = {
    "demo": (
        "Demo program",
        "Worked examples of NASA/TM-20210018515 and MIL-HDBK-1823, and simulated studies.",
    ),
    "other": ("Another program", "Its member sees nothing of the demo program."),
}


def install_demo() -> Credentials:
    """Adds the demo unless the site has it, and replaces only credentials that are lost or have lapsed."""
    if not AuditEntry.objects.filter(via=_VIA).exists():
        _add_demo()
    return _renew_credentials()


@transaction.atomic
def _add_demo() -> None:
    from podweb.demo.studies import add_studies  # it loads every method, which later starts need not

    _require_names_unused()
    _create_programs_and_members()
    add_studies(
        Program.objects.get(slug="demo"),
        engineer=_actor("engineer"),
        board=_actor("board"),
        authority=_actor("authority"),
        administrator=_actor("administrator"),
    )


def _actor(username: str) -> Actor:
    return Actor(User.objects.get(username=username), _VIA)


def describe_logins(credentials: Credentials) -> str:
    lines = [f"  {name:<15}{secret['password']}" for name, secret in credentials.items()]
    path = settings.DATA_DIR / _CREDENTIALS_FILE
    return "\n".join(["Demo logins (start with engineer):", *lines, f"Their API tokens are in {path}."])


def _require_names_unused() -> None:
    taken = [*User.objects.filter(username__in=_MEMBERS), *Program.objects.filter(slug__in=_PROGRAMS)]
    if taken:
        raise CommandError(
            f"The demo cannot be added: this site has its own {taken[0]}. Use another --data-dir."
        )


def _create_programs_and_members() -> None:
    programs = {}
    for slug, (name, description) in _PROGRAMS.items():
        program = Program(
            slug=slug, name=name, description=description, marking="Demonstration data, not for flight"
        )
        programs[slug] = audit.create(None, program, program)

    for username, (slug, role) in _MEMBERS.items():
        user = User(username=username, is_superuser=username == "administrator")
        user.set_unusable_password()
        audit.create(None, user, None)
        membership = Membership(program=programs[slug], user=user, roles=[role])
        audit.create(None, membership, membership.program)


def _renew_credentials() -> Credentials:
    path = settings.DATA_DIR / _CREDENTIALS_FILE
    try:
        known: Credentials = json.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        known = {}

    for user in User.objects.filter(username__in=_MEMBERS):
        entry = known.setdefault(user.username, {})
        if "password" not in entry or not user.has_usable_password():
            entry["password"] = _set_random_password(user)
        # A token that was revoked stays so, since somebody meant that.
        token = tokens.find_token(entry.get("token", ""))
        if user.is_active and (token is None or token.state == "expired"):
            _, secret = tokens.issue_token(Actor(user, _VIA), name="demo", days=_TOKEN_DAYS)
            entry["token"] = secret

    credentials = {name: known[name] for name in _MEMBERS if name in known}
    write_private(path, json.dumps(credentials, indent=2) + "\n", replace=True)
    return credentials


def _set_random_password(user: User) -> str:
    password = secrets.token_hex(_PASSWORD_BYTES)
    salt = secrets.token_hex(_SALT_BYTES)
    user.password = PBKDF2PasswordHasher().encode(password, salt, _HASH_ITERATIONS)
    user.save(update_fields=["password"])
    return password
