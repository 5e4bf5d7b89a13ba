"""Fills in a page's form as a browser would: every field as shown, apart from those given."""

from html.parser import HTMLParser


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self._select, self._textarea = {}, None, None

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        name, kind = attributes.get("name"), attributes.get("type")
        if (
            tag == "input"
            and name
            and kind != "file"
            and (kind not in ("checkbox", "radio") or "checked" in attributes)
        ):
            self.values[name] = attributes.get("value", "on" if kind == "checkbox" else "")
        elif tag == "select":
            self._select = name
        elif (
            tag == "option" and self._select and ("selected" in attributes or self._select not in self.values)
        ):
            self.values[self._select] = attributes["value"]
        elif tag == "textarea":
            self._textarea = name

    def handle_data(self, data):
        if self._textarea:
            self.values[self._textarea], self._textarea = data.strip(), None


def fields_of(response):
    parser = _Fields()
    parser.feed(response.content.decode())
    return parser.values


def send(client, page, **changes):
    """`page` is an address, or a page that was loaded earlier."""
    if isinstance(page, str):
        page = client.get(page, follow=True)
    return client.post(page.wsgi_request.get_full_path(), fields_of(page) | changes, follow=True)


def text_of(response):
    return response.content.decode()
