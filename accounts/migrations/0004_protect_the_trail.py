from typing import Any

from django.db import migrations

from accounts.chain import remembered_head, seal_of
from accounts.protection import REFUSAL, protect


def seal_earlier_entries(apps: Any, schema_editor: Any) -> None:
    if remembered_head():
        return  # this site has sealed before, so an unsealed entry is a forged one
    for entry in apps.get_model("accounts", "AuditEntry").objects.select_related("user").iterator(2000):
        entry.username = entry.user.username if entry.user else ""
        entry.seal = seal_of(entry)
        entry.save(update_fields=["username", "seal"])
    schema_editor.execute("SET CONSTRAINTS ALL IMMEDIATE")


class Migration(migrations.Migration):
    dependencies = [("accounts", "0003_seals")]

    operations = [
        migrations.RunPython(seal_earlier_entries, migrations.RunPython.noop),
        REFUSAL,
        protect("accounts_auditentry"),
        protect("accounts_auditlink"),
    ]
