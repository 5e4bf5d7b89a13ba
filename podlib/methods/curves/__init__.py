"""POD against flaw size, from signals or from hits and misses."""
