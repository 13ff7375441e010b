BEGIN INTEGER I, J, K$ STRING S(90)$
  READ(<<J1,I2>>, I)$ READ(<<J2,I2,X1>>, J)$ READ(<<J5,I1,A,X2>>, K)$
  COMMENT card: |12345|$ COMMENT card: |6789|$
  WRITE(I, J, K)$ COMMENT prints: 12 23 5$
  READ(<<I1,J80,I2,(A,I1)>>, I, J, K)$ COMMENT card: |42|$ COMMENT card: |7|$
  WRITE(I, J, K)$ COMMENT prints: 8 42 7$
  READ(CARDS)$ COMMENT card: |SKIPPED|$
  READ(<<A,S(80 + I)>>, S)$ COMMENT card: |FIRST|$ COMMENT card: |SECOND|$
  WRITE(S(1,5), S(81,6))$ COMMENT prints: FIRST SECOND$
  READ(<<A,I1>>, I)$ COMMENT warning: only 80 columns$
  COMMENT card: |1                                                                                2|$
  READ(I, J)$ WRITE(I, J)$ COMMENT prints: 3 4$
  COMMENT card: |3                                                                                4|$
END$
