"""Checks that refuse or warn. They change nothing."""
