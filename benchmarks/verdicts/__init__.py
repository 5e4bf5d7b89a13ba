"""How often each method's verdict is right, on simulated studies whose truth is known.

Run: .venv/bin/python -m benchmarks.verdicts [--studies N] [--seed N] [METHOD ...]
Each module here lists TRIALS. docs/validation.md has the rates, and the tests run a small seeded version.
"""
