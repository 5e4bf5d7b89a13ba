"""What the two methods that fit a POD curve have in common."""
