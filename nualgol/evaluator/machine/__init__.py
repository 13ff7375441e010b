"""Calls of assembler procedures (7.3.4). The 1108's processor is loaded only for these."""
