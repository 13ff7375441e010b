"""The 1108's floating point and the mathematical functions, in native code and bit for bit.

Start at `single`, which is REAL; `double` is REAL2. `elementary` works out the REAL2 functions in
the pairs of host doubles that `wide` provides.
"""
