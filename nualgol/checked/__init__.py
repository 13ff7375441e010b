"""The checked tree, which the front ends make and the engines run.

A node has its type, its storage and every rule of its dialect settled, so nothing here knows a
spelling. Start at `tree` for the nodes; `layout` says where frames and arrays lie in the core,
and `primitives` declares what only the library can call.
"""
