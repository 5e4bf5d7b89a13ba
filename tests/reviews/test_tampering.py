"""What the database refuses, and what verification finds when a superuser does it anyway."""

import csv
import io
import json

import pytest
from django.db import IntegrityError, connection, transaction

from accounts.models import AuditEntry, AuditLink
from accounts.services import audit_chain
from accounts.services.site_key import site_key
from podlib import seals
from podlib.seals import BrokenRecordError
from reviews.rules import integrity
from tests.support.database import rolled_back
from tests.support.forms import text_of
from tests.support.reviews import as_superuser

# Each table that a trigger protects, with one of its columns.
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
# What a superuser might do, and what verification must then say.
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
# By the type of a column, an expression that gives it another value. All other columns hold numbers.
OTHER_VALUE = {
    "text": "{column} || 'x'",
    "character varying": "'x'",
    "date": "'2099-01-01'",
    "timestamp with time zone": "{column} + '1 microsecond'",
    "jsonb": "'[]'",
}
OTHER_NUMBER = "coalesce({column}, 0) + 1000"


def verify_site():
    audit_chain.verify(audit_chain.remembered_head())
    return integrity.verify_all()


def column_types(table):
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT column_name, data_type FROM information_schema.columns WHERE table_name = %s", [table]
        )
        return dict(cursor.fetchall())


class TestApprovalWithADissentAndAnAttachment:
    @pytest.fixture(scope="class")
    @classmethod
    def pk(cls, class_board):
        class_board.cast.add("second", class_board.cast.alpha, "board")
        pk = class_board.draft()
        class_board.attach_proof(pk, "a.txt")
        class_board.submit(pk)
        class_board.sign("second", pk, "dissent")
        return class_board.approve(pk)

    @pytest.fixture(autouse=True)
    def _seal_the_trail(self, pk, db, _forget_the_audit_head):
        audit_chain.extend()

    def test_postgresql_refuses_to_update_delete_or_truncate_what_is_sealed(self):
        statements = [
            "UPDATE reviews_review SET state = 'draft'",
            "UPDATE reviews_review SET valid_until = '2099-01-01'",
            "UPDATE reviews_review SET threshold = 1",
        ]
        for table, column in PROTECTED.items():
            statements.append(f"UPDATE {table} SET {column} = '7'")
            statements.append(f"DELETE FROM {table}")
            statements.append(f"TRUNCATE {table} CASCADE")

        # PostgreSQL would refuse any TRUNCATE while deferred checks are pending.
        connection.cursor().execute("SET CONSTRAINTS ALL IMMEDIATE")
        for sql in statements:
            with pytest.raises(IntegrityError, match="is refused"), transaction.atomic():
                connection.cursor().execute(sql)
        assert verify_site() == integrity.Verified(reviews=1, signatures=3)

    def test_verification_names_what_a_superuser_altered(self):
        for sql, message in TAMPERINGS.items():
            with rolled_back():
                as_superuser(sql)
                with pytest.raises(BrokenRecordError, match=message):
                    verify_site()

    @pytest.mark.parametrize("table", ["reviews_step", "accounts_auditentry"])
    def test_every_column_of_a_signature_and_of_an_audit_entry_is_sealed(self, table):
        types = column_types(table)
        if table == "reviews_step":
            del types["id"]  # a step is known by its review and its position
        assert len(types) > 10

        last_row = f"id = (SELECT max(id) FROM {table})"
        for column, column_type in types.items():
            value = OTHER_VALUE.get(column_type, OTHER_NUMBER).format(column=column)
            with rolled_back():
                as_superuser(f'UPDATE {table} SET "{column}" = {value} WHERE {last_row}')
                with pytest.raises(BrokenRecordError):
                    verify_site()

    def test_a_trail_cut_back_to_an_earlier_sealed_head_stays_found_out(self, board):
        board.api.procedure(name="To be hidden")
        audit_chain.extend()
        last_entry = f"(SELECT entry_id FROM accounts_auditlink WHERE position = {_LAST_LINK})"
        as_superuser(f"DELETE FROM accounts_auditentry WHERE id = {last_entry}")
        as_superuser(f"DELETE FROM accounts_auditlink WHERE position = {_LAST_LINK}")

        for name in ("Later", "Later still"):
            board.api.procedure(name=name)
            audit_chain.extend()
        with pytest.raises(BrokenRecordError, match="cut short"):
            verify_site()

    def test_the_site_does_not_seal_on_top_of_a_forged_head(self, board):
        as_superuser(f"UPDATE accounts_auditlink SET seal = '' WHERE position = {_LAST_LINK}")
        links = AuditLink.objects.count()
        board.api.procedure(name="Later")
        audit_chain.extend()
        assert AuditLink.objects.count() == links

    def test_seals_of_another_key_count_only_once_it_is_listed_as_retired(self, board, pk, settings):
        old_key = site_key().fingerprint
        settings.SEAL_SECRET = "another key"
        with pytest.raises(BrokenRecordError, match=old_key):
            verify_site()

        settings.RETIRED_KEYS = [old_key]
        board.sign("authority", pk, "revoke")
        audit_chain.extend()
        assert verify_site() == integrity.Verified(reviews=1, signatures=4)


def test_an_altered_review_is_not_shown_signed_printed_or_packaged(board):
    pk = board.submitted()
    board.sign("board", pk, "concur")
    as_superuser("UPDATE reviews_revision SET stored = jsonb_set(stored, '{title}', '\"Forged\"')")

    assert "is damaged" in text_of(board.sign("authority", pk, "approve"))
    assert board.state(pk) == "submitted"
    board.api.get(f"reviews/{pk}/report.pdf", 409)
    board.api.get(f"reviews/{pk}/package.zip", 409)


def test_the_trail_is_exported_as_filtered_and_with_its_seals(board):
    board.api.procedure(name="Another")
    audit_chain.extend()
    exported = board.download("audit/export/?record_type=procedure")
    lines = [json.loads(line) for line in exported.splitlines()]

    entries = AuditEntry.objects.filter(record_type="procedure").order_by("pk")
    assert [line["position"] for line in lines] == [entry.link.position for entry in entries]
    keys = {seals.sealed_by(line["seal"], "audit entry", seals.digest(line["entry"])) for line in lines}
    assert keys == {site_key().fingerprint}


def test_a_formula_stays_text_in_the_exported_trail(board):
    board.api.procedure(name='=HYPERLINK("x")')
    audit_chain.extend()
    response = board.browser("viewer").get("/p/alpha/audit/export.csv?search=HYPERLINK")
    rows = csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig")))
    assert [row["record_name"] for row in rows] == ['\'=HYPERLINK("x")']


def test_an_inspector_cannot_export_the_entries_of_others(cast):
    audit_chain.extend()
    exported = cast.api("inspector").client.get("/api/v1/audit/export/").getvalue()
    assert b"procedure" not in exported
