BEGIN INTEGER I$ SWITCH S = C, D$
  READ(A, I)$ WRITE('NO')$ COMMENT card: |@EOF|$
A: READ(B, I, NO)$ WRITE('NO')$ COMMENT card: |@eof 2|$
B: READ(<<A,I2>>, NO, NO, I, S(1))$ WRITE('NO')$ COMMENT card: |@X|$
C: READ(I)$ WRITE(I)$ COMMENT card: |5|$ COMMENT prints: 5$
  READ(I, NO, S(2))$ WRITE('NO')$
D: READ(I, E)$
NO: WRITE('NO')$
E: WRITE('END', E)$ COMMENT prints: END$
END$
