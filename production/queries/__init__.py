"""Answers from the stored records. They change nothing."""
