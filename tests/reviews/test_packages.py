"""Evidence packages, as `podweb verify` sees them."""

import hashlib
import io
import json
import zipfile

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.services.site_key import site_key
from podlib.counting import cases, tally
from podlib.evidence.package import PackageWriter
from podlib.seals import SealKey
from podlib.stats import tolerance
from podweb.cli import main
from tests.support.histories import clean, history, row
from tests.support.reviews import STUDY


@pytest.fixture
def verify(tmp_path, capsys):
    def run(content, *options):
        path = tmp_path / "package.zip"
        if isinstance(content, dict):
            with zipfile.ZipFile(path, "w") as archive:
                for name, data in content.items():
                    archive.writestr(name, data)
        else:
            path.write_bytes(content)
        return main(["verify", str(path), *options]), "".join(capsys.readouterr())

    return run


def unpacked(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def resealed(files, key):
    content, manifest = io.BytesIO(), json.loads(files["manifest.json"])
    writer = PackageWriter(content)
    for name in manifest.pop("files"):
        writer.add(name, [files[name]])
    writer.seal(key, **manifest)
    return content.getvalue()


def test_a_package_holds_the_evidence_and_any_change_to_it_is_found(board, verify, monkeypatch):
    pk = board.draft("qualification")
    board.api.post(
        f"reviews/{pk}/attachments/",
        {"file": SimpleUploadedFile("cal sheet ü.txt", b"proof")},
        format="multipart",
    )
    board.sign("authority", board.submit(pk), "return")
    content = board.download(f"reviews/{board.approve(board.submit(pk))}/package.zip")
    files, key = unpacked(content), site_key().fingerprint
    status, said = verify(content, "--fingerprint", key)
    assert (status, key in said, "computed again" in said, "approved revision 2" in said) == (
        0,
        True,
        True,
        True,
    ), said
    assert {STUDY.encode(), b"proof"} <= set(files.values())
    assert (files["review.pdf"][:5], len(json.loads(files["checklist.json"])["checklist"])) == (b"%PDF-", 5)

    # As docs/evidence.md tells someone with no podweb to check it.
    public, signature = map(bytes.fromhex, files["manifest.seal"].decode().split(":"))
    message = "podweb package manifest " + hashlib.sha256(files["manifest.json"]).hexdigest()
    Ed25519PublicKey.from_public_bytes(public).verify(signature, message.encode())
    assert hashlib.sha256(public).hexdigest() == key

    assert verify(files)[0] == 0
    for name, data in files.items():
        for altered in (
            files | {name: data + b" "},
            files | {name: bytes([data[0] ^ 1]) + data[1:]},
            {n: d for n, d in files.items() if n != name},
        ):
            status, said = verify(altered)
            assert (status, name in said) == (1, True), name
    assert "extra.txt was added" in verify(files | {"extra.txt": b""})[1]
    assert [verify(broken)[0] for broken in (content[:-100], b"", b"not a zip")] == [1, 1, 1]

    forger = SealKey("someone else")
    assert verify(resealed(files, forger), "--fingerprint", key)[0] == 1
    results = next(name for name in files if name.endswith("results.json"))
    forgeries = {
        results: files[results].replace(b'"pass"', b'"fail"'),
        "revisions/2.json": files["revisions/2.json"].replace(b"35", b"53"),
        "signatures.json": json.dumps(json.loads(files["signatures.json"])[:-1]).encode(),
        next(name for name in files if name.startswith("attachments/")): b"forged",
    }
    for name, forged in forgeries.items():
        assert verify(resealed(files | {name: forged}, forger))[0] == 1, name

    factor = tolerance.k_factor
    monkeypatch.setattr(tolerance, "k_factor", lambda *given: 1.001 * factor(*given))
    status, said = verify(content)
    assert (status, "is as it was signed, but its" in said) == (1, True)


def test_a_history_is_counted_again_from_its_uploads(board, verify, monkeypatch):
    first = [*clean(), row("reject", disposition="Dent"), row(again=True, date=1), row(feature="C0")]
    pk = board.api.load(history(*first))["history"]
    board.api.load(history(*first[:5], *clean(serial="S2", kind="HOLE"), row("reject", serial="S2")))
    board.api.post(
        f"production-histories/{pk}/records/",
        {"records": [{"part": "a", "serial": "S3", "inspected": 50, "rejected": 0}]},
    )
    board.api.post("rulings/", {"history": pk, "disposition": "dent", "counts": True, "reason": "Deep"})
    content = board.download(
        f"reviews/{board.submitted('descope', analyses=[board.api.descope(pk)['id']])}/package.zip"
    )
    status, said = verify(content)
    assert (status, "its 25 records were counted again" in said, "was then submitted" in said) == (
        0,
        True,
        True,
    ), said
    monkeypatch.setattr(tally, "judge", lambda records: cases.Outcome(inspected=1))
    assert verify(content)[0] == 1


def test_a_draft_has_no_package_and_a_missing_file_is_no_verdict(board, tmp_path):
    board.api.get(f"reviews/{board.draft()}/package.zip", 409)
    assert main(["verify", str(tmp_path / "none.zip")]) == 2
