"""The forms of the pages. They take what was typed, and leave the rules to the models and services."""
