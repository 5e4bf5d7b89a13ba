"""A mail server that the tests start."""

import email
import email.policy

import pytest
from aiosmtpd.controller import Controller

from podweb.embedded.ports import free_port


class Mailbox:
    """Keeps the mail that it accepts. While it has a `refusal`, it answers every recipient with that."""

    def __init__(self):
        self.refusal = None
        self.received = []  # pairs of a recipient and a message

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802 (aiosmtpd's name)
        envelope.rcpt_tos.append(address)
        return self.refusal or "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802 (aiosmtpd's name)
        (recipient,) = envelope.rcpt_tos
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        self.received.append((recipient, message))
        return "250 OK"


@pytest.fixture
def mailbox(settings):
    server = Controller(
        Mailbox(), hostname="127.0.0.1", port=free_port("127.0.0.1"), server_hostname="localhost"
    )
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST = "127.0.0.1"
    settings.EMAIL_PORT = server.port
    settings.SENDS_MAIL = True
    server.start()
    yield server.handler
    server.stop()
