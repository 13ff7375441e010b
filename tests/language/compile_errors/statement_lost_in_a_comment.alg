BEGIN
  BEGIN WRITE(1) END
  WRITE(2)$ COMMENT warning 6: only a comment$
  WRITE(3)$ COMMENT prints: 1 3$
END$
