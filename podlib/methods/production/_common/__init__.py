"""What the two methods that work from production history have in common."""
