"""A lab system's end of a webhook."""

import threading
from collections import namedtuple
from http.server import BaseHTTPRequestHandler, HTTPServer

Request = namedtuple("Request", "path headers body")


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.requests.append(
            Request(self.path, self.headers, self.rfile.read(int(self.headers.get("Content-Length", 0))))
        )
        self.send_response(self.server.status)
        self.send_header("Location", self.server.location)
        self.end_headers()

    do_GET = do_POST  # noqa: N815 (http.server's name)

    def log_message(self, *_):
        pass


class Listener(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.requests, self.status, self.location = [], 200, ""
        self.host = f"127.0.0.1:{self.server_port}"
        self.url = f"http://{self.host}"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()
