"""The fixed cast: one member of the program "alpha" for each role, and an outsider in "beta"."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from rest_framework.test import APIClient

from accounts.models import Membership, Program, Role, User
from accounts.rules.access import Actor
from accounts.services.tokens import issue_token
from analyses.jobs import computing
from production.jobs import loading
from tests.support.data import study

PASSWORD = "correct horse battery"


def _as_file(name, text):
    content = text if isinstance(text, bytes) else text.encode()
    return SimpleUploadedFile(name, content)


def _new_user(name):
    user = User(username=name, email=f"{name}@example.org")
    user.set_password(PASSWORD)
    return user


class Api:
    """Calls return the JSON of the answer, and fail unless its status is the one expected."""

    def __init__(self, secret):
        self.client = APIClient(headers={"Authorization": f"Bearer {secret}"})

    def call(self, method, path, data=None, status=200, **options):
        response = getattr(self.client, method)(f"/api/v1/{path}", data, **options)
        assert response.status_code == status, response.content
        return response.json() if response.content else None

    def get(self, path, status=200):
        return self.call("get", path, None, status)

    def list(self, path):
        return self.get(path)["results"]

    def post(self, path, data=None, status=201, **options):
        return self.call("post", path, data, status, **options)

    def patch(self, path, data, status=200):
        return self.call("patch", path, data, status)

    def delete(self, path, status=204):
        return self.call("delete", path, None, status)

    def upload(self, text=None, status=201, filename="study.csv", headers=None, **fields):
        """Imports a file of readings. With no text, it is a small study that passes."""
        if text is None:
            text = study()
        form = {"program": "alpha", "file": _as_file(filename, text), **fields}
        return self.post("imports/", form, status, format="multipart", headers=headers)

    def submit(self, inspections, /, status=202, method="lspod", history=None, **parameters):
        """Queues an analysis, which stays queued, since no worker runs."""
        body = {
            "program": "alpha",
            "method": method,
            "inspections": inspections,
            "history": history,
            "parameters": parameters,
        }
        return self.post("analyses/", body, status)

    def analyse(self, inspections, /, **parameters):
        """Submits an analysis and computes it."""
        submitted = self.submit(inspections, **parameters)
        return self.finish(submitted["id"])

    def finish(self, pk):
        """Computes a queued analysis, as a worker would, and returns it."""
        computing.execute_whole(pk)
        return self.get(f"analyses/{pk}/")

    def load(self, text, status=202, run=True, name="Shop", **fields):
        """Imports a file of production records, and does the worker's part too unless told not to."""
        form = {"program": "alpha", "file": _as_file("shop.csv", text), "name": name, **fields}
        answer = self.post("production-imports/", form, status, format="multipart")
        if status != 202 or not run:
            return answer
        loading.execute(answer["id"])
        return self.get(f"production-imports/{answer['id']}/")

    def descope(self, history, **parameters):
        return self.analyse([], method="descope", history=history, **parameters)

    def procedure(self, **fields):
        """Creates a procedure, and returns its id."""
        body = {"program": "alpha", "name": "Bolt holes", "method": "ET", **fields}
        return self.post("procedures/", body)["id"]

    def threshold(self, procedure, value, status=201, **fields):
        body = {"procedure": procedure, "value": value, "target_size": 1, "size_unit": "mm", **fields}
        return self.post("thresholds/", body, status)


class Cast:
    """Each member's username is the name of their role."""

    def __init__(self):
        self.alpha = Program(slug="alpha", name="Alpha")
        self.beta = Program(slug="beta", name="Beta")
        self.users = {name: _new_user(name) for name in (*Role.values, "outsider")}
        memberships = [
            Membership(program=self.alpha, user=self.users[role], roles=[role]) for role in Role.values
        ]
        outsider = Membership(program=self.beta, user=self.users["outsider"], roles=[Role.ADMINISTRATOR])

        # In bulk, because hundreds of tests begin with this.
        Program.objects.bulk_create([self.alpha, self.beta])
        User.objects.bulk_create(self.users.values())
        Membership.objects.bulk_create([*memberships, outsider])
        self.engineer = self.api("engineer")

    def add(self, name, program, role):
        self.users[name] = _new_user(name)
        self.users[name].save()
        Membership.objects.create(program=program, user=self.users[name], roles=[role])

    def actor(self, name):
        return Actor(self.users[name], "test")

    def api(self, name, **options):
        _, secret = issue_token(self.actor(name), name="test", days=1, **options)
        return Api(secret)

    def browser(self, name):
        client = Client()
        client.force_login(self.users[name], "django.contrib.auth.backends.ModelBackend")
        return client
