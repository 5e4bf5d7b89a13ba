"""Small spreadsheets of parts and of standard sizes, and the calls that load them. All sizes are invented."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

HEADER = "Part number,Zone,Material,Geometry,Critical length (mm),Fracture analysis,Procedure"
NEW_ZONE = {
    "name": "New",
    "material": "Inconel 718",
    "geometry": "bolt hole",
    "critical_size": 1.5,
    "size_unit": "mm",
    "size_basis": "length",
    "fracture_analysis": "FA-1",
}
NEW_TABLE = {
    "program": "alpha",
    "source": "Invented table",
    "revision": "A",
    "file": "Method,Kind of crack,Length (mm),Depth (mm)\nET,fatigue crack,1,0.5\n",
}


def zones_file(number="P-1", size=1.5, procedure=""):
    """One part with the zones "Bore" and "Flange"."""
    rows = [f"{number},{zone},Inconel 718,bolt hole,{size},FA-1,{procedure}" for zone in ("Bore", "Flange")]
    return "\n".join([HEADER, *rows])


def as_file(text):
    return SimpleUploadedFile("list.csv", text if isinstance(text, bytes) else text.encode())


def load_zones(api, text, status=200, **fields):
    body = {"program": "alpha", "file": as_file(text), **fields}
    return api.post("parts/load/", body, status, format="multipart")


def load_table(api, text=NEW_TABLE["file"], status=200, **fields):
    body = NEW_TABLE | {"file": as_file(text), **fields}
    return api.post("standard-sizes/load/", body, status, format="multipart")


def inspection_of(zone, inspector, **fields):
    today = str(timezone.localdate())
    made = {"serial_number": "SN-1", "date": today, "result": "accepted"}
    return {"zone": zone, "inspector": inspector} | made | fields
