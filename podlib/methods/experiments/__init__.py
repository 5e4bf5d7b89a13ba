"""Whether inspectors, probes, settings or instruments differ, and what two inspections find together."""
