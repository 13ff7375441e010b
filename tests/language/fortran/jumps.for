      ASSIGN 10 TO NEXT
      GO TO NEXT, (5, 10)
    5 STOP
   10 N = 3
      GO TO (5, 5, 20, 5) N
   20 GO TO (5, 5), N
      IF (N - 3) 5, 30, 5
   30 IF (N .GT. 2) 40, 5
   40 K = 0
      DO 50 I = 1, 10, 2
   50 K = K + 1
      DO 60 I = 9, 1
   60 K = K + 10
      PRINT 1, K
C prints: 15
C     AN EXTENDED RANGE
      DO 70 I = 1, 3
      GO TO 90
   70 PRINT 1, J
C prints: 1 4 9
      DO 80 I = 3, 1, -1
      IF (I .EQ. 2) GO TO 80
      DO 80 J = 1, 3
      IF (J - 2) 75, 80, 75
   75 PRINT 1, 10 * I + J
   80 CONTINUE
C prints: 31 33 11 13
C warning: PAUSE 7
      PAUSE 7
      CALL EXIT
   90 J = I * I
      GO TO 70
    1 FORMAT (I4)
      END
