"""Seconds until `podweb serve --demo` is ready. Run: .venv/bin/python benchmarks/startup.py"""

import os
import subprocess
import sys
import tempfile
import time


def seconds_until_ready(data_dir: str) -> float:
    command = [sys.executable, "-m", "podweb", "serve", "--demo", "--data-dir", data_dir, "--port", "0"]
    embedded = {key: value for key, value in os.environ.items() if key not in ("DATABASE_URL", "REDIS_URL")}
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=embedded) as server:
        if not any("is ready" in line for line in server.stdout or ()):
            sys.exit("podweb did not start")
        seconds = time.perf_counter() - start
        server.terminate()
        server.communicate()
    return seconds


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        first, *later = (seconds_until_ready(folder) for _ in range(6))
    print(f"First start {first:.1f} s; the next five {min(later):.1f} to {max(later):.1f} s")
