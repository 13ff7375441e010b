"""Editing between values and lines of text: free format and the format phrases (8.6)."""
