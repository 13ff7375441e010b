C     RECURSION BY HAND, WITH A STACK OF RETURN POINTS
      INTEGER SIZE(9), FROM(9), TO(9), BACK(9), TOP, DONE
      ASSIGN 60 TO DONE
      TOP = 1
      SIZE(1) = 4
      FROM(1) = 1
      TO(1) = 3
      BACK(1) = 3
      MOVES = 0
   10 IF (SIZE(TOP) .EQ. 0) GO TO 40
      FROM(TOP + 1) = FROM(TOP)
      TO(TOP + 1) = 6 - FROM(TOP) - TO(TOP)
      BACK(TOP + 1) = 1
      GO TO 30
   20 MOVES = MOVES + 1
      WRITE (6, 1) SIZE(TOP), FROM(TOP), TO(TOP)
      FROM(TOP + 1) = 6 - FROM(TOP) - TO(TOP)
      TO(TOP + 1) = TO(TOP)
      BACK(TOP + 1) = 2
   30 SIZE(TOP + 1) = SIZE(TOP) - 1
      TOP = TOP + 1
      GO TO 10
   40 K = BACK(TOP)
      TOP = TOP - 1
      GO TO (20, 40, 50), K
   50 GO TO DONE, (10, 60)
   60 WRITE (6, 2) MOVES
    1 FORMAT (5H DISC, I2, 5H FROM, I2, 3H TO, I2)
    2 FORMAT (1X, I3, 6H MOVES)
      STOP
      END
