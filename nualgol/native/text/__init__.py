"""Reading and printing in native code.

Native code works on buffers of characters, and handles only what is usual. For anything else, and
to fill or empty a buffer, it has the evaluator do the whole job. Whenever the evaluator is about to
run, the buffers are settled, so it never sees a device that is behind. Start at `buffers`.
"""
