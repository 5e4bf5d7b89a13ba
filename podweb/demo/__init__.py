"""The demo program that `podweb serve --demo` adds: its users, and a study for every method."""
