"""One view of a running program, which the debugger, the recorder and the profile share.

Start at `tracker`, the watcher that keeps the run's trail. `points` numbers the places in the
texts, and `frames` reads the trail as open calls, blocks and names. `actuals` and `words` say what
lies in a frame. `profile` and `coverage` report on the trail's counts.
"""
