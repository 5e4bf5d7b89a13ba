"""Requests to the Fracture Control Board: preparing them, signing them, and what an approval allows."""
