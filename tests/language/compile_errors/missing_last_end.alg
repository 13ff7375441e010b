BEGIN COMMENT warning 19$
  WRITE(1)$ COMMENT prints: 1$
