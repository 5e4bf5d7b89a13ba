FROM python:3.12-slim

WORKDIR /src
COPY requirements/runtime.txt .
RUN pip install --no-cache-dir --require-hashes --no-deps -r runtime.txt
COPY . .
RUN pip install --no-cache-dir --no-deps --no-build-isolation . && useradd --create-home podweb

USER podweb
WORKDIR /home/podweb
# The data directory. A new volume that is mounted here takes its owner from it.
RUN mkdir --parents --mode 700 /home/podweb/.local/share/podweb
ENTRYPOINT ["podweb"]
