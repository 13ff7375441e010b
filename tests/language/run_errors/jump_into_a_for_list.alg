BEGIN INTEGER I$
  GO TO INSIDE$ COMMENT warning 51$
  FOR I = 1, 2 DO INSIDE: WRITE(I)$ COMMENT error 9: jump entered$ COMMENT prints: 0$
END$
