import os

# The matrices are tiny and the processes many, so threads of the linear algebra would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
