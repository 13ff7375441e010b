"""READ and WRITE statements in native code. Start at `statements`."""
