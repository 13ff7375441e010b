"""The native tier, which compiles the hot parts of a checked tree with LLVM.

Native code works on the evaluator's own frames and keeps the core up to date, so either tier can
take over from the other. Whatever it cannot do, and every error, it asks of the evaluator.
Start at `tier`, which decides what to compile, then `emitter` and its `rules`. `border` joins the
tiers, and `arithmetic` and `text` do what the rules need. Only `jit` imports llvmlite.
"""
