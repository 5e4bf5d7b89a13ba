"""What a study needs before any flaw is made, and how well its bounds will hold."""
