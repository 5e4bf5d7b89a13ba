"""What the database refuses, and what verification finds when a superuser does it anyway."""

import csv
import io
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError, connection, transaction

from accounts.models import AuditEntry, AuditLink
from accounts.services import audit_chain
from accounts.services.site_key import site_key
from podlib import seals
from podlib.seals import BrokenRecordError
from reviews.rules import integrity
from tests.support.forms import text_of
from tests.support.reviews import as_superuser

PROTECTED = {
    "accounts_auditentry": "reason",
    "accounts_auditlink": "digest",
    "reviews_review": "title",
    "reviews_revision": "number",
    "reviews_step": "text",
    "reviews_attachment": "filename",
    "analyses_analysis": "conclusion",
}
_NOT_SIGNED = "Analysis .* is not the one"
_LAST_LINK = "(SELECT max(position) FROM accounts_auditlink)"


@pytest.fixture
def signed(board, cast):
    cast.add("second", cast.alpha, "board")
    pk = board.draft()
    board.api.post(
        f"reviews/{pk}/attachments/", {"file": SimpleUploadedFile("a.txt", b"proof")}, format="multipart"
    )
    board.sign("second", board.submit(pk), "dissent")
    board.approve(pk)
    audit_chain.extend()
    connection.cursor().execute("SET CONSTRAINTS ALL IMMEDIATE")  # TRUNCATE waits for none that is deferred
    return pk


def verify():
    return audit_chain.verify(audit_chain.remembered_head()), integrity.verify_all()


def test_postgresql_refuses_to_update_delete_or_truncate_what_is_sealed(signed):
    statements = [
        *(f"UPDATE {table} SET {column} = '7'" for table, column in PROTECTED.items()),
        *(
            f"{verb} {table}{rest}"
            for table in PROTECTED
            for verb, rest in (("DELETE FROM", ""), ("TRUNCATE", " CASCADE"))
        ),
        *(
            f"UPDATE reviews_review SET {change}"
            for change in ("state = 'draft'", "valid_until = '2099-01-01'", "threshold = 1")
        ),
    ]
    for sql in statements:
        with pytest.raises(IntegrityError, match="is refused"), transaction.atomic():
            connection.cursor().execute(sql)
    assert verify()[1] == (1, 3)


TAMPERINGS = {
    "UPDATE reviews_step SET meaning = 'concur' WHERE meaning = 'dissent'": "Step 2 of review",
    "DELETE FROM reviews_step WHERE meaning = 'dissent'": "Step 2 of review .* is missing",
    "DELETE FROM reviews_step WHERE meaning = 'approve'": "lost a step",
    "UPDATE reviews_revision SET stored = jsonb_set(stored, '{request,threshold}', '50')": "Revision 1",
    "DELETE FROM reviews_revision": "Revision 1 of review",
    "UPDATE reviews_review SET threshold = 50": "its threshold",
    "UPDATE reviews_review SET state = 'revoked'": "its state",
    "UPDATE reviews_review SET valid_until = '2099-01-01'": "its valid_until",
    "UPDATE reviews_review SET program_id = (SELECT max(id) FROM accounts_program)": "another program",
    "DELETE FROM reviews_review": "Review .* was deleted",
    "DELETE FROM reviews_review_analyses": "its analyses",
    "UPDATE reviews_attachment SET content = 'forged'": "The attachment a.txt",
    "UPDATE specimens_upload SET content = 'forged'": "The upload study.csv",
    "UPDATE specimens_threshold SET value = 50": "threshold is not the one",
    "UPDATE analyses_analysis SET results = jsonb_set(results, '{pod_limit}', '99')": _NOT_SIGNED,
    "UPDATE analyses_analysis SET inputs = jsonb_set(inputs, '{size_unit}', '\"in\"')": _NOT_SIGNED,
    "UPDATE analyses_analysis SET report = jsonb_set(report, '{conclusion}', '\"Fine\"')": _NOT_SIGNED,
    "UPDATE analyses_analysis SET verdict = 'fail'": "Analysis .* was altered",
    "DELETE FROM accounts_auditentry WHERE action = 'dissented'": "lost link",
    "DELETE FROM accounts_auditentry WHERE id = (SELECT max(id) FROM accounts_auditentry)": "lost entry",
    "DELETE FROM accounts_auditlink WHERE position = 2": "lost link 2",
    f"DELETE FROM accounts_auditlink WHERE position = {_LAST_LINK}": "head of the audit trail",
    "UPDATE accounts_auditlink SET digest = repeat('0', 64) WHERE position = 3": "Link 3",
    "DELETE FROM accounts_auditlink": "cut short",
}


def test_verification_names_what_a_superuser_altered(signed):
    for sql, named in TAMPERINGS.items():
        with transaction.atomic():
            as_superuser(sql.replace("%", "%%"))
            with pytest.raises(BrokenRecordError, match=named):
                verify()
            transaction.set_rollback(True)


@pytest.mark.parametrize("table", ["reviews_step", "accounts_auditentry"])
def test_every_column_of_a_signature_and_of_an_audit_entry_is_sealed(signed, table):
    changes = {
        "text": "{0} || 'x'",
        "date": "'2099-01-01'",
        "timestamp with time zone": "{0} + '1 microsecond'",
        "jsonb": "'[]'",
    }
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT column_name, data_type FROM information_schema.columns WHERE table_name = %s", [table]
        )
        columns = [each for each in cursor.fetchall() if (table, each[0]) != ("reviews_step", "id")]
    assert len(columns) > 10
    for name, kind in columns:
        change = "'x'" if kind == "character varying" else changes.get(kind, "coalesce({0}, 0) + 1000")
        with transaction.atomic():
            as_superuser(
                f'UPDATE {table} SET "{name}" = {change.format(name)} WHERE id = (SELECT max(id) FROM '
                f"{table})"
            )
            with pytest.raises(BrokenRecordError):
                verify()
            transaction.set_rollback(True)


def test_a_trail_cut_back_to_an_earlier_sealed_head_stays_found_out(board, signed):
    board.api.procedure(name="To be hidden")
    audit_chain.extend()
    as_superuser(
        "DELETE FROM accounts_auditentry WHERE id = (SELECT entry_id FROM accounts_auditlink WHERE position "
        f"= {_LAST_LINK})"
    )
    as_superuser(f"DELETE FROM accounts_auditlink WHERE position = {_LAST_LINK}")
    for name in ("Later", "Later still"):
        board.api.procedure(name=name)
        audit_chain.extend()
    with pytest.raises(BrokenRecordError, match="cut short"):
        verify()


def test_the_site_does_not_seal_on_top_of_a_forged_head(board, signed):
    as_superuser(f"UPDATE accounts_auditlink SET seal = '' WHERE position = {_LAST_LINK}")
    links = AuditLink.objects.count()
    board.api.procedure(name="Later")
    audit_chain.extend()
    assert AuditLink.objects.count() == links


def test_seals_of_another_key_count_only_once_it_is_listed_as_retired(board, signed, settings):
    old, settings.SEAL_SECRET = site_key().fingerprint, "another key"
    with pytest.raises(BrokenRecordError, match=old):
        verify()
    settings.RETIRED_KEYS = [old]
    board.sign("authority", signed, "revoke")
    audit_chain.extend()
    assert verify()[1] == (1, 4)


def test_an_altered_review_is_not_shown_signed_printed_or_packaged(board):
    board.sign("board", pk := board.submitted(), "concur")
    as_superuser("UPDATE reviews_revision SET stored = jsonb_set(stored, '{title}', '\"Forged\"')")
    assert "is damaged" in text_of(board.sign("authority", pk, "approve"))
    assert board.state(pk) == "submitted"
    for name in ("report.pdf", "package.zip"):
        board.api.get(f"reviews/{pk}/{name}", 409)


def test_the_trail_is_exported_as_filtered_with_seals_and_with_text_that_stays_text(board, cast):
    board.api.procedure(name='=HYPERLINK("x")')
    audit_chain.extend()
    lines = [json.loads(line) for line in board.download("audit/export/?record_type=procedure").splitlines()]
    assert [line["position"] for line in lines] == [
        e.link.position for e in AuditEntry.objects.filter(record_type="procedure").order_by("pk")
    ]
    assert {seals.sealed_by(line["seal"], "audit entry", seals.digest(line["entry"])) for line in lines} == {
        site_key().fingerprint
    }
    exported = (
        board.browser("viewer")
        .get("/p/alpha/audit/export.csv?search=HYPERLINK")
        .getvalue()
        .decode("utf-8-sig")
    )
    assert [row["record_name"] for row in csv.DictReader(io.StringIO(exported))] == ['\'=HYPERLINK("x")']
    assert b"procedure" not in cast.api("inspector").client.get("/api/v1/audit/export/").getvalue()
