"""READ and WRITE statements in native code.

Each device that a statement has used gets a *port*: a few words through which native code works on
it. A WRITE records its values, and delivers them at its end. A READ takes its values as it goes,
and counts its cards as taken at its end. Whatever is unusual is left to the evaluator, which goes
on with the WRITE or does the READ again. Start at `statements`, and then `sites`.
"""
