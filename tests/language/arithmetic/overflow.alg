BEGIN INTEGER BIG, I$ BIG = 34359738367$
  WRITE(BIG + 2)$ COMMENT warning: overflow$ COMMENT prints: -34359738366$
  FOR I = 1, 2 DO WRITE(-BIG - I)$ COMMENT warning: overflow$ COMMENT prints: 34359738367 34359738366$
  I = 262144$ WRITE(I * (I + 3), (-I) * (I + 3))$ COMMENT warning: overflow$ COMMENT prints: 786432 -786432$
  WRITE(34359738367 * 2)$ COMMENT warning: becomes -1$ COMMENT prints: -1$
END$
