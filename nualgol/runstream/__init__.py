"""Obeys an EXEC 8 run stream: a whole deck, from @RUN to @FIN.

A deck goes in, and its programs are compiled and run on one Runner. Start at `executive`, which
takes the control cards in turn. `programs` compiles and links, and `files` assigns and catalogues.
"""
