"""Forms for accounts, programs, members and tokens."""

from typing import Any

from django import forms
from django.contrib.auth import forms as auth
from django.contrib.auth.password_validation import validate_password

from accounts.models import Program, Role, User
from accounts.services import users
from frontend.forms.base import NumbersField
from frontend.forms.records import ValuesForm

_PASSWORD_HELP = "At least 12 characters; not a common password, and not like your name."
_ROLE_HELP = {
    Role.VIEWER: "reads everything",
    Role.INSPECTOR: "records readings, and never sees where the flaws are",
    Role.ENGINEER: "keeps the records and runs analyses",
    Role.BOARD: "reads everything, as a member of the Fracture Control Board",
    Role.AUTHORITY: "reads everything, as the one who decides",
    Role.ADMINISTRATOR: "an engineer who also manages members",
}


def _new_password(label: str, help_text: str = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(label=label, help_text=help_text, strip=False, widget=widget)


class SignInForm(auth.AuthenticationForm):
    all_required = True  # so templates/forms/field.html marks no field as required
    error_messages = {
        **auth.AuthenticationForm.error_messages,
        "invalid_login": "That username and password do not match. Both are case-sensitive.",
    }


class SetPasswordForm(auth.SetPasswordForm):  # type: ignore[type-arg]  # generic only in the stubs
    """This form sets a password through the service, so that the audit trail has it."""

    all_required = True
    via = "password link"  # how the trail says that it was done

    new_password1 = _new_password("New password", _PASSWORD_HELP)
    new_password2 = _new_password("New password again")

    def save(self, commit: bool = True) -> Any:
        users.set_password(self.user, self.cleaned_data["new_password1"], via=self.via)
        return self.user


class ChangePasswordForm(SetPasswordForm, auth.PasswordChangeForm):
    via = "browser"


class SetupForm(forms.Form):
    """This form creates a fresh site's first administrator."""

    username = forms.CharField(max_length=150)
    name = forms.CharField(label="Full name", max_length=150, required=False)
    email = forms.EmailField(label="E-mail address", required=False)
    password = _new_password("Password", _PASSWORD_HELP)
    again = _new_password("Password again")

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        # The validators need a user, to refuse a password that is like the username.
        user = User(username=self.cleaned_data.get("username", ""))
        validate_password(password, user)
        return password

    def clean(self) -> dict[str, Any]:
        # The repeat is taken out, because the other values go to the service as they are.
        again = self.cleaned_data.pop("again", None)
        password = self.cleaned_data.get("password")
        if password and again and password != again:
            self.add_error("again", "The two passwords differ.")
        return self.cleaned_data


class ProfileForm(ValuesForm):
    """Anyone may change this much of their own account."""

    class Meta:
        model = User
        fields = ["name", "email"]
        labels = {"email": "E-mail address"}


class AccountForm(ValuesForm):
    """A site administrator may change this much of any account."""

    class Meta:
        model = User
        fields = ["name", "email", "is_active", "is_superuser"]
        labels = {"email": "E-mail address", "is_active": "May sign in", "is_superuser": "Site administrator"}
        help_texts = {
            "is_active": "Turning this off also stops the account's API tokens.",
            "is_superuser": "Creates programs, and manages every account.",
        }


class ProgramForm(ValuesForm):
    likelihood_limits = NumbersField(
        required=False,
        help_text=(
            "If the program has a risk matrix of its own: the four probabilities at which levels 2 to 5 "
            "begin, as fractions, such as 1e-6 0.001 0.01 0.1."
        ),
    )

    class Meta:
        model = Program
        fields = ["name", "slug", "description", "quorum", "marking", "likelihood_limits"]
        widgets = {"description": forms.Textarea({"rows": 3})}

    def clean_likelihood_limits(self) -> list[float]:
        try:
            return [float(word) for word in self.cleaned_data["likelihood_limits"]]
        except ValueError:
            message = "Write four fractions with spaces between them: 0.01 for 1%."
            raise forms.ValidationError(message) from None


class RolesForm(forms.Form):
    roles = forms.MultipleChoiceField(
        choices=[(role.value, f"{role.label}: {_ROLE_HELP[role]}") for role in Role],
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Choose at least one role."},
    )


class NewMemberForm(RolesForm):
    field_order = ["username", "new_account", "name", "email", "roles"]

    username = forms.CharField(max_length=150)
    new_account = forms.BooleanField(
        label="Create this account",
        required=False,
        help_text="For someone new to this site. You get a link with which they set their password.",
    )
    name = forms.CharField(label="Full name", max_length=150, required=False, help_text="For a new account.")
    email = forms.EmailField(label="E-mail address", required=False, help_text="For a new account.")


class TokenForm(forms.Form):
    name = forms.CharField(max_length=80, help_text="What will use it, such as the name of a lab system.")
    days = forms.IntegerField(label="Expires after (days)", initial=90, help_text="At most a year.")
    read_only = forms.BooleanField(label="Read-only", required=False, help_text="It can then change nothing.")
