"""The head of the audit trail is kept outside the database. Where it cannot be, the site says so."""

import errno
import os
import re

import pytest
import yaml

from accounts.models import AuditLink, User
from accounts.services import audit_chain
from podweb.commands.verify import main as verify
from tests.support.forms import text_of
from tests.support.reviews import as_superuser
from tests.support.site import ROOT


@pytest.fixture
def head_file(settings, tmp_path):
    settings.AUDIT_HEAD_FILE = tmp_path / "audit-head"
    return settings.AUDIT_HEAD_FILE


@pytest.fixture
def change(cast, head_file):
    """Makes a change and links it, as its commit would."""

    def change():
        cast.api("viewer")  # issuing a token writes an entry
        audit_chain.extend()

    return change


@pytest.fixture
def problems(cast):
    """Gives a function that returns what the status tells a site administrator about the audit trail."""
    User.objects.filter(username="engineer").update(is_superuser=True)

    def about_the_trail():
        all_problems = cast.engineer.get("status/")["problems"]
        return " ".join(problem for problem in all_problems if "audit" in problem)

    return about_the_trail


def last_link():
    link = AuditLink.objects.order_by("position").last()
    return f"{link.position} {link.digest}\n"


def test_a_head_that_is_kept_is_no_problem(change, problems, head_file):
    change()
    assert problems() == ""
    assert head_file.read_text() == last_link()


def test_a_site_with_no_trail_yet_needs_no_head(head_file, problems):
    assert problems() == ""


def test_an_absent_folder_is_reported(change, problems, settings, tmp_path):
    settings.AUDIT_HEAD_FILE = tmp_path / "absent" / "audit-head"
    change()
    assert f"{tmp_path / 'absent'} does not exist" in problems()


def test_the_log_says_that_a_head_was_not_kept(change, settings, tmp_path, caplog):
    settings.AUDIT_HEAD_FILE = tmp_path / "absent" / "audit-head"
    change()
    assert "cannot keep the head of the audit trail" in caplog.text


@pytest.mark.parametrize("cause", [errno.EACCES, errno.EROFS, errno.ENOSPC])
def test_a_folder_that_can_no_longer_be_written_is_reported(change, problems, head_file, monkeypatch, cause):
    def refuse(descriptor):
        raise OSError(cause, os.strerror(cause))

    change()
    monkeypatch.setattr(os, "fsync", refuse)  # permissions would not stop root
    change()
    assert os.strerror(cause) in problems()
    assert list(head_file.parent.iterdir()) == [head_file]


def test_a_lost_file_is_reported_until_the_next_change(change, problems, head_file):
    change()
    head_file.unlink()
    assert "has no head" in problems()
    change()
    assert problems() == ""


@pytest.mark.parametrize(
    "content",
    [b"\0" * 67, b"\xff\xfe", b"1 4bbb73", b"9" * 5000 + b" " + b"a" * 64],
    ids=["zeros", "no text", "half a digest", "a huge position"],
)
def test_a_damaged_file_is_reported(change, problems, head_file, content):
    change()
    head_file.write_bytes(content)
    assert "is damaged" in problems()


def test_a_folder_in_place_of_the_file_is_reported(change, problems, head_file):
    head_file.mkdir()
    assert "cannot be read" in problems()


def test_the_next_change_keeps_a_head_again_and_does_not_hide_the_damage(change, problems, head_file):
    head_file.write_text("garbled")
    change()
    assert head_file.read_text() == last_link()
    assert head_file.with_name("audit-head.damaged").read_text() == "garbled"
    assert "audit-head.damaged" in problems()


def test_a_slow_process_does_not_put_an_older_head_back(change, head_file):
    change()
    older = AuditLink.objects.order_by("position").last()
    change()
    audit_chain._remember(older)
    assert head_file.read_text() == last_link()


def test_the_status_page_shows_a_trail_that_was_rolled_back(cast, change, problems):
    change()
    as_superuser("DELETE FROM accounts_auditlink")
    assert "was cut short" in text_of(cast.browser("engineer").get("/status/"))


@pytest.mark.django_db(transaction=True)
def test_verify_warns_only_where_it_cannot_see_a_rollback(cast, head_file, capsys):
    cast.api("viewer")
    assert verify([]) == 0
    assert "WARNING" not in capsys.readouterr().out
    head_file.write_text("garbled")
    assert verify([]) == 0
    assert re.search("WARNING.*is damaged.*rolled back", capsys.readouterr().out)


def test_every_podweb_service_of_the_compose_file_has_a_volume_that_its_user_owns():
    compose = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
    ours = [service for service in compose["services"].values() if "build" in service]
    (folder,) = {service["environment"]["PODWEB_DATA_DIR"] for service in ours}
    assert all(f"data:{folder}" in service["volumes"] for service in ours)
    assert "data" in compose["volumes"]
    # A new volume takes its owner from the image's folder.
    _, as_podweb = (ROOT / "Dockerfile").read_text().split("USER podweb\n")
    assert re.search(f"^RUN mkdir .* {folder}$", as_podweb, re.MULTILINE)
