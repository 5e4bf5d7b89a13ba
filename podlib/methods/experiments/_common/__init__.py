"""What the methods that compare inspections share."""
