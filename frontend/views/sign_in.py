"""Signing in, passwords, and a fresh site's first administrator."""

from http import HTTPStatus
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.messages.views import SuccessMessageMixin
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy

from accounts.rules import rate_limits
from accounts.services import users
from frontend.forms import accounts as forms
from frontend.pages import form_page, posted
from notices.services.password_reset import PasswordResetForm

_MOST_RESETS = 5
_RESETS_WINDOW_SECONDS = 60 * 60
_MOST_PASSWORD_TRIES = 10
_PASSWORD_TRIES_WINDOW_SECONDS = 15 * 60


class SignIn(auth.LoginView):
    template_name = "account/sign_in.html"
    form_class = forms.SignInForm
    redirect_authenticated_user = True

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(needs_setup=users.needs_first_administrator(), **kwargs)


class ChangePassword(SuccessMessageMixin[Any], auth.PasswordChangeView):
    template_name = "form.html"
    form_class = forms.ChangePasswordForm
    success_url = reverse_lazy("account")
    success_message = "Your password is changed, and your other sessions are signed out."
    extra_context = {"title": "Change your password", "button": "Change", "back": success_url}

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        # The form checks the old password, and so could be used to guess at it.
        key = f"password of {request.user.pk}"
        if rate_limits.seconds_to_wait(key, _MOST_PASSWORD_TRIES, _PASSWORD_TRIES_WINDOW_SECONDS):
            return render(request, "account/locked.html", status=HTTPStatus.TOO_MANY_REQUESTS)
        return super().post(request, *args, **kwargs)


class AskForReset(SuccessMessageMixin[Any], auth.PasswordResetView):
    form_class = PasswordResetForm
    template_name = "form.html"
    email_template_name = "account/reset_mail.txt"
    subject_template_name = "account/reset_subject.txt"
    success_url = reverse_lazy("sign-in")
    success_message = "If an account has that address, a link is on its way to it."
    extra_context = {"title": "Reset your password", "button": "Send a link", "back": success_url}

    def form_valid(self, form: Any) -> HttpResponse:
        address = form.cleaned_data["email"].casefold()
        if rate_limits.seconds_to_wait(f"reset for {address}", _MOST_RESETS, _RESETS_WINDOW_SECONDS):
            form.add_error("email", "Several links were asked for already. Use one of them, or wait an hour.")
            return self.form_invalid(form)
        # The link leads to the site's own address where one is set, whatever host the request named.
        site = urlsplit(settings.SITE_URL)
        if site.netloc:
            self.extra_email_context = {"protocol": site.scheme, "domain": site.netloc}
        return super().form_valid(form)

    def render_to_response(self, context: dict[str, Any], **kwargs: Any) -> HttpResponse:
        if settings.SENDS_MAIL:
            return super().render_to_response(context, **kwargs)
        return render(self.request, "account/no_mail.html")


class SetPassword(SuccessMessageMixin[Any], auth.PasswordResetConfirmView):
    template_name = "account/set_password.html"
    form_class = forms.SetPasswordForm
    success_url = reverse_lazy("sign-in")
    success_message = "Your password is set. Sign in with it."


@login_not_required
def setup(request: HttpRequest, key: str) -> HttpResponse:
    """Create a fresh site's first administrator. The page opens only with the site's setup key."""
    if not users.setup_is_open(key):
        raise Http404
    form = forms.SetupForm(posted(request))

    def save() -> HttpResponse:
        user = users.create_first_administrator(key, **form.cleaned_data)
        # The site has several backends, and none has authenticated this user, so one must be named.
        login(request, user, "django.contrib.auth.backends.ModelBackend")
        messages.success(request, "You are this site's administrator. Next, create a program.")
        return redirect("program-new")

    intro = "This account will create programs and look after the other accounts."
    return form_page(
        request, form, save, title="Create the first administrator", intro=intro, button="Create"
    )
