"""Whether an inspection finds flaws of one size, and how often it calls one falsely."""
