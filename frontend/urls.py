from django.contrib.auth.views import LogoutView
from django.urls import include, path

from frontend.forms import records as forms
from frontend.views import accounts, analyses, home, imports, inspections, procedures, programs, sets, sign_in
from frontend.views.editing import Editor
from specimens import visible

of_program = [
    path("", home.overview, name="overview"),
    path("edit/", programs.edit_program, name="program-edit"),
    path("members/", programs.members, name="members"),
    path("members/new/", programs.new_member, name="member-new"),
    path("members/<int:pk>/", programs.edit_member, name="member-edit"),
    path("members/<int:pk>/remove/", programs.remove_member, name="member-remove"),
    path("audit/", programs.audit_trail, name="audit"),
    path("imports/", imports.import_list, name="imports"),
    path("imports/new/", imports.new_import, name="import-new"),
    path("imports/<int:pk>/", imports.import_detail, name="import"),
    path("imports/<int:pk>/check/", imports.check_import, name="import-check"),
    path("imports/<int:pk>/file/", imports.import_file, name="import-file"),
    path("analyses/", analyses.analyses, name="analyses"),
    path("analyses/new/", analyses.new_analysis, name="analysis-new"),
    path("analyses/<int:pk>/", analyses.analysis, name="analysis"),
    path("analyses/<int:pk>/progress/", analyses.progress, name="analysis-progress"),
    path("analyses/<int:pk>/cancel/", analyses.cancel, name="analysis-cancel"),
    path("analyses/<int:pk>/repeat/", analyses.repeat_analysis, name="analysis-repeat"),
    path("analyses/<int:pk>/report.html", analyses.report, name="analysis-report"),
    path("sets/", sets.sets, name="sets"),
    path("sets/<int:pk>/", sets.specimen_set, name="set"),
    path("procedures/", procedures.procedures, name="procedures"),
    path("procedures/<int:pk>/", procedures.procedure, name="procedure"),
    path("procedures/<int:pk>/threshold/", procedures.new_threshold, name="threshold-new"),
    path("inspectors/", procedures.inspectors, name="inspectors"),
    path("inspectors/<int:pk>/", procedures.inspector, name="inspector"),
    path("inspections/", inspections.inspections, name="inspections"),
    path("inspections/<int:pk>/", inspections.inspection, name="inspection"),
    path("inspections/<int:pk>/sheet/", inspections.sheet, name="sheet"),
    *Editor("set", "sets", forms.SpecimenSetForm, visible.specimen_sets).urls("sets"),
    *Editor("specimen", "sets", forms.SpecimenForm, visible.specimens, within_set=True).urls("specimens"),
    *Editor("site", "sets", forms.SiteForm, visible.sites, within_set=True).urls("sites"),
    *Editor("procedure", "procedures", forms.ProcedureForm, visible.procedures).urls("procedures"),
    *Editor("inspector", "inspectors", forms.InspectorForm, visible.inspectors).urls("inspectors"),
    *Editor("inspection", "inspections", forms.InspectionForm, visible.inspections).urls("inspections"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("sign-in/", sign_in.SignIn.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("setup/<slug:key>/", sign_in.setup, name="setup"),
    path("password/reset/", sign_in.AskForReset.as_view(), name="password-reset"),
    path("password/<uidb64>/<token>/", sign_in.SetPassword.as_view(), name="password-set"),
    path("account/", accounts.account, name="account"),
    path("account/edit/", accounts.profile, name="profile"),
    path("account/password/", sign_in.ChangePassword.as_view(), name="password-change"),
    path("account/tokens/new/", accounts.new_token, name="token-new"),
    path("account/tokens/<int:pk>/revoke/", accounts.revoke_token, name="token-revoke"),
    path("accounts/", accounts.all_accounts, name="accounts"),
    path("accounts/<int:pk>/", accounts.edit_account, name="account-edit"),
    path("accounts/<int:pk>/password-link/", accounts.password_link, name="password-link"),
    path("examples/<slug:name>.csv", imports.example, name="example"),
    path("programs/new/", programs.new_program, name="program-new"),
    path("p/<slug:slug>/", include(of_program)),
]
