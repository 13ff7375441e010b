"""The 1108's processor, as a user program sees it.

Each distinct instruction word is decoded once, into a closure that takes its own address and gives
that of the next instruction. `machine` has the registers and the addressing, and the other modules
the operations.
"""

from univac1108.processor import arithmetic, control, floating, shifts  # noqa: F401
from univac1108.processor.machine import Access, Cause, Interrupt, Processor

__all__ = ["Access", "Cause", "Interrupt", "Processor"]
