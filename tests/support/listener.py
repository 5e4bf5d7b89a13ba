"""A lab system's end of a webhook."""

import threading
from collections import namedtuple
from http.server import BaseHTTPRequestHandler, HTTPServer

Request = namedtuple("Request", "path headers body")


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        length = int(self.headers.get("Content-Length", 0))
        body = self.rfile.read(length)
        self.server.requests.append(Request(self.path, self.headers, body))
        self.send_response(self.server.status)
        self.send_header("Location", self.server.location)
        self.end_headers()

    do_GET = do_POST  # noqa: N815 (http.server's name)

    def log_message(self, *_):
        pass


class Listener(HTTPServer):
    """Keeps the requests that it gets, and answers each with its `status` and `location`."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.requests = []
        self.status = 200
        self.location = ""
        self.host = f"127.0.0.1:{self.server_port}"
        self.url = f"http://{self.host}"
        # It polls often, because shutting down waits for the next poll.
        threading.Thread(target=self.serve_forever, kwargs={"poll_interval": 0.01}, daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()
