"""From a text to a checked program."""
