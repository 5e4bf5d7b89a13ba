"""The one mail that does not go through the outbox."""

from typing import Any

from django.contrib.auth import forms
from django.template.loader import render_to_string

from notices.jobs import sending


class PasswordResetForm(forms.PasswordResetForm):
    """Sends the link as Django's own form does, but a refusal shows on the status page."""

    def send_mail(
        self,
        subject_template_name: str,
        email_template_name: str,
        context: dict[str, Any],
        from_email: str | None,
        to_email: str,
        html_email_template_name: str | None = None,
    ) -> None:
        subject = " ".join(render_to_string(subject_template_name, context).split())
        body = render_to_string(email_template_name, context)
        sending.send_secret(to_email, subject, body)
