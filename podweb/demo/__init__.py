"""The demo program."""
