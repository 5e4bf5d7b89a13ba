"""Answers from the approvals and the parts."""
