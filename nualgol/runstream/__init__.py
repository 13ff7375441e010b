"""EXEC 8 run streams: a whole deck, from @RUN to @FIN."""
