"""Settings, all from the environment. docs/operations.md lists the variables."""

import os
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
import environ

from podweb.config import environment
from podweb.config.broker import REDIS_OPTIONS, redis_address
from podweb.config.data_dir import find_data_dir, private_dir, stored_secret
from podweb.config.database import database_settings, parse_database_url
from podweb.embedded.postgres import EmbeddedPostgres

django_stubs_ext.monkeypatch()
env = environ.Env()


_HOUR = 3600  # seconds


DATA_DIR = find_data_dir()
SECRET_KEY = os.environ.get("PODWEB_SECRET_KEY") or stored_secret(DATA_DIR / "secret-key")
DEBUG = env.bool("PODWEB_DEBUG", False)

# Seals

SEAL_KEY_FILE = DATA_DIR / "seal-key"
AUDIT_HEAD_FILE = DATA_DIR / "audit-head"
SEAL_SECRET = environment.seal_secret(SEAL_KEY_FILE)
RETIRED_KEYS = [key.strip().lower() for key in env.list("PODWEB_RETIRED_KEYS", default=[])]

# Address

SITE_URL = environment.checked_site_url(env.str("PODWEB_URL", ""))
_site = urlsplit(SITE_URL)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("PODWEB_ALLOWED_HOSTS", default=[])]
if _site.hostname:
    ALLOWED_HOSTS.append(_site.hostname)
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
if _site.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SESSION_COOKIE_SECURE = True
    CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * _HOUR
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = _site.netloc
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]  # it is asked from beside the server, past the proxy
    # Whether browsers preload a domain as HTTPS-only is for its owner to decide, and hard to undo.
    SILENCED_SYSTEM_CHECKS = ["security.W021"]
TRUSTED_PROXIES = environment.trusted_proxies()

# Database and queue

EMBEDDED_DATABASE = not env.str("DATABASE_URL", "")
if EMBEDDED_DATABASE:
    _database = EmbeddedPostgres(DATA_DIR).address()
else:
    _database = parse_database_url(os.environ["DATABASE_URL"])
DATABASES = {"default": database_settings(_database)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

if env.str("REDIS_URL", ""):
    CELERY_BROKER_URL = redis_address(os.environ["REDIS_URL"], env.str("PODWEB_REDIS_CA_FILE", ""))
    CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = dict(REDIS_OPTIONS)
else:
    # With no Redis, messages are files in the data directory.
    CELERY_BROKER_URL = "filesystem://localhost//"
    CELERY_BROKER_TRANSPORT = "podweb.embedded.queue:Transport"
    _queue = str(private_dir(private_dir(DATA_DIR) / "queue"))
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": _queue,
        "data_folder_out": _queue,
        "control_folder": _queue,
        "polling_interval": 0.1,  # seconds
    }
CELERY_TASK_DEFAULT_QUEUE = "podweb"
NOTICES_QUEUE = "podweb-notices"  # a host that hangs then holds up no analysis
SIMULATIONS_QUEUE = "podweb-simulations"
CELERY_TASK_ROUTES = {
    "notices.tasks.*": {"queue": NOTICES_QUEUE},
    "analyses.tasks.simulate": {"queue": SIMULATIONS_QUEUE},
}
CELERY_TASK_IGNORE_RESULT = True  # a job's own row holds its result
JOB_SECONDS = environment.positive_number("PODWEB_JOB_SECONDS", _HOUR)
CELERY_TASK_SOFT_TIME_LIMIT = JOB_SECONDS
CELERY_TASK_TIME_LIMIT = JOB_SECONDS + 30  # for one that is stuck where Python cannot interrupt it
CELERY_WORKER_PREFETCH_MULTIPLIER = 1  # or a busy worker would hoard jobs that an idle one could take
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_BROKER_CONNECTION_MAX_RETRIES = None  # a worker waits for the broker for as long as it takes
# In seconds. A message expires, so that rounds do not pile up while no worker runs.
CELERY_BEAT_SCHEDULE = {
    "recover": {"task": "analyses.tasks.recover_analyses", "schedule": 5, "options": {"expires": 30}},
    "recover-imports": {
        "task": "production.tasks.recover_imports",
        "schedule": 5,
        "options": {"expires": 30},
    },
    "send": {"task": "notices.tasks.send_due", "schedule": 10, "options": {"expires": 30}},
    "flag": {"task": "reviews.tasks.flag_changed", "schedule": 20, "options": {"expires": 60}},
    "check-rules": {"task": "reviews.tasks.start_checking_rules", "schedule": 20, "options": {"expires": 60}},
    "cover": {"task": "register.tasks.watch_cover", "schedule": 20, "options": {"expires": 60}},
    "reread": {"task": "rereading.tasks.start_rereading", "schedule": 15, "options": {"expires": 60}},
    "tidy": {"task": "podweb.tasks.tidy", "schedule": _HOUR, "options": {"expires": _HOUR}},
}

# Application

INSTALLED_APPS = [
    "podweb",
    "frontend",
    "register",
    "reviews",
    "studies",
    "parts",
    "rereading",
    "monitoring",
    "experiments",
    "notices",
    "analyses",
    "production",
    "specimens",
    "accounts",
    "whitenoise.runserver_nostatic",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.postgres",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_filters",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "podweb.web.middleware.make_room_for_calls",
    "podweb.web.middleware.see_past_proxies",
    "podweb.web.middleware.log_requests",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "podweb.web.middleware.guard_responses",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "podweb.web.middleware.limit_bodies",  # after authentication, since a stranger may send less
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "podweb.urls"
WSGI_APPLICATION = "podweb.wsgi.application"
TEST_RUNNER = "podweb.management.test_runner.PytestRunner"
FORM_RENDERER = "frontend.forms.base.Renderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "frontend.navigation.navigation",
            ],
            "builtins": ["django.templatetags.static", "frontend.templatetags.podweb"],
        },
    }
]
TIME_ZONE = env.str("PODWEB_TIME_ZONE", "UTC")
USE_I18N = False
DATA_UPLOAD_MAX_MEMORY_SIZE = 20_000_000  # bytes of JSON, or of a form's fields
LARGEST_REQUEST = 2_010_000_000  # a file of production records, with its form
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000

# Served from the installed packages, so that there is no collectstatic step to forget.
STATIC_URL = "/static/"
STATICFILES_FINDERS = [
    "django.contrib.staticfiles.finders.AppDirectoriesFinder",
    "podweb.web.static_files.ReportAssetsFinder",
]
WHITENOISE_USE_FINDERS = True

# Signing in

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "sign-in"
LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
SESSION_COOKIE_AGE = 12 * _HOUR
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = 0.25  # hours
# The two together, so that nobody can lock a user out from another machine.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = True
AXES_LOCKOUT_TEMPLATE = "account/locked.html"
AXES_ENABLE_ADMIN = False
AXES_VERBOSE = False

# Mail and webhooks

_email_url = env.str("EMAIL_URL", "")
SENDS_MAIL = bool(_email_url)
# This sets EMAIL_BACKEND, EMAIL_HOST and the like. With no mail server nothing is sent, where Django's
# default would try one on this machine.
vars().update(env.email_url_config(_email_url or "dummymail://"))
EMAIL_TIMEOUT = 10  # seconds
_mail_domain = _site.hostname or "localhost"
DEFAULT_FROM_EMAIL = env.str("PODWEB_MAIL_FROM", "") or f"podweb@{_mail_domain}"
WEBHOOK_HOSTS = [host.strip().lower() for host in env.list("PODWEB_WEBHOOK_HOSTS", default=[])]

# API

API_REQUESTS_A_MINUTE = environment.positive_number("PODWEB_API_RATE", 3000)
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["accounts.api.authentication.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["rest_framework.parsers.JSONParser"],
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "accounts.api.pagination.Pagination",
    "DEFAULT_SCHEMA_CLASS": "accounts.api.schema.Schema",
    "EXCEPTION_HANDLER": "podweb.web.api_errors.explain",
    "URL_FORMAT_OVERRIDE": None,
    "UNICODE_JSON": False,  # an error may quote text that is not valid Unicode
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "podweb API",
    "DESCRIPTION": "Create a token on your account page, and send it as `Authorization: Bearer TOKEN`.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "COMPONENT_SPLIT_REQUEST": True,
    # Without the usual hook, choices stay inline, and get no generated names that could shift.
    "POSTPROCESSING_HOOKS": ["analyses.api.schema.describe_methods", "accounts.api.schema.name_choices"],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"validatorUrl": None, "docExpansion": "none", "defaultModelsExpandDepth": -1},
}
FILTERS_EMPTY_CHOICE_LABEL = "Any"

# Logging

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "text": {"()": "podweb.config.logs.TextFormatter"},
        "json": {"()": "podweb.config.logs.JsonFormatter"},
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": environment.log_format()}},
    "root": {"handlers": ["stderr"], "level": environment.log_level()},
    "loggers": {
        "django": {"handlers": [], "level": "NOTSET"},  # its own handlers would write each line twice
        "django.request": {"level": "ERROR"},
        "django.security.DisallowedHost": {"level": "CRITICAL"},  # the page names the setting to change
        "celery": {"level": "WARNING"},  # or the scheduler's rounds would drown the rest
    },
}
