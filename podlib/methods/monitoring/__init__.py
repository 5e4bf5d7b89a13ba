"""Whether a process and its specimens are still as they were at the demonstration."""
