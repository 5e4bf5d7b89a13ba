"""Whether a factor that an analysis pools, such as the lot, hides a weaker group of flaws."""
