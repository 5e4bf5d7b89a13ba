"""Chromium, and the steps that its tests share."""

import shutil

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

_NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")  # the lightest first


def _find_chromium():
    for name in _NAMES:
        path = shutil.which(name)
        if path:
            return path
    return None


CHROMIUM = _find_chromium()
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]

_COOKIES = {}  # by the site's address and the username

expect.set_options(timeout=60_000)


def is_accessible(page):
    """Fails unless the page meets axe-core's rules for WCAG 2.1 A and AA."""
    rules = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}
    found = Axe().run(page, options=rules)
    assert not found.violations_count, f"{page.url}\n{found.generate_report()}"


def sign_in(page, demo, name):
    """Ends on the home page. Checking a password is slow by design, so each user's session is used again."""
    page.context.add_cookies(_COOKIES.get((demo.url, name), []))
    page.goto("/")
    if "/sign-in/" in page.url:
        page.get_by_label("Username").fill(name)
        page.get_by_label("Password").fill(demo.credentials[name]["password"])
        page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_role("heading", name="Home")).to_be_visible()
    _COOKIES[demo.url, name] = page.context.cookies()


def drop(page, text):
    """Drops a file with this text on the page."""
    page.wait_for_load_state()
    script = "text => { const t = new DataTransfer(); t.items.add(new File([text], 'lab.csv')); return t; }"
    page.dispatch_event(".drop", "drop", {"dataTransfer": page.evaluate_handle(script, text)})


def sign(page, demo, name, review, meaning, reason=""):
    """Signs in as `name`, and signs the review that waits for them."""
    switch_to(page, demo, name)
    page.locator("#mine").get_by_role("link", name=review).click()
    page.get_by_label(meaning).check()
    page.get_by_label("Reason").fill(reason)
    page.get_by_label("Your password").fill(demo.credentials[name]["password"])
    page.get_by_role("button", name="Sign as").click()
    expect(page.get_by_role("status")).to_contain_text("Signed")


def switch_to(page, demo, name):
    page.context.clear_cookies()  # signing out would end a session that can be used again
    sign_in(page, demo, name)
