"""The site as a whole: its settings, its commands, and the processes that run it."""

import atexit
import gc
import os

# The matrices are tiny and the processes many, so threads of the linear algebra would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Loading Django and SciPy makes many objects and little garbage: this takes a fifth off every start.
gc.set_threshold(20_000)
# As it ends, Python would search every object for garbage several times, which takes up to a second.
atexit.register(gc.freeze)
