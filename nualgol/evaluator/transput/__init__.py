"""Input and output: the statements, their lists, and the devices of a run."""
