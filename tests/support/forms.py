"""Fills in a page's form as a browser would: every field as shown, apart from those given."""

from html.parser import HTMLParser


class _Fields(HTMLParser):
    """Collects the values that a browser would send if nothing were changed."""

    def __init__(self):
        super().__init__()
        self.values = {}
        # The names of the list and of the text area that the parser is inside.
        self._select = None
        self._textarea = None

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if tag == "input":
            self._take_input(attributes)
        elif tag == "select":
            self._select = attributes.get("name")
        elif tag == "option" and self._select:
            is_first = self._select not in self.values
            if is_first or "selected" in attributes:
                self.values[self._select] = attributes["value"]
        elif tag == "textarea":
            self._textarea = attributes.get("name")

    def _take_input(self, attributes):
        name = attributes.get("name")
        kind = attributes.get("type")
        if not name or kind == "file":
            return
        if kind in ("checkbox", "radio") and "checked" not in attributes:
            return
        default = "on" if kind == "checkbox" else ""
        self.values[name] = attributes.get("value", default)

    def handle_data(self, data):
        if self._textarea:
            self.values[self._textarea] = data.strip()
            self._textarea = None


def fields_of(response):
    parser = _Fields()
    parser.feed(response.content.decode())
    return parser.values


def send(client, page, **changes):
    """Submits a page's form, with some changes. `page` is an address, or a page that was loaded earlier."""
    if isinstance(page, str):
        page = client.get(page, follow=True)
    return client.post(page.wsgi_request.get_full_path(), fields_of(page) | changes, follow=True)


def text_of(response):
    return response.content.decode()
