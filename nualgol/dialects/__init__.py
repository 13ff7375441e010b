"""The ALGOL dialects."""
