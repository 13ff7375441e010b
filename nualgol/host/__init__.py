"""The Python process and the files that ship with the package."""
