"""What a user does on several pages."""

import html
import re

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.forms import text_of

# What the button "Import" sends. Its name is a keyword of Python.
IMPORT = {"import": ""}


def drop(browser, text, address="/p/alpha/imports/new/", filename="lab.csv"):
    """Drop a file on a page, and return the page that checks it."""
    file = SimpleUploadedFile(filename, text.encode())
    return browser.post(address, {"file": file}, follow=True)


def choosing(page, label):
    """Return what the page sends for the first answer that begins with this label."""
    radio = re.search(rf'name="(answer_\d+)" value="([^"]*)"> <span><strong>{label}', text_of(page))
    name, code = radio.groups()
    return {name: html.unescape(code)}
