C     AS A BUSINESS MACHINE LISTED IT
      DIMENSION F%9<
      F%1< # 1.
      F%2< # 1.
      DO 1 I # 3, 9
    1 F%I< # F%I-1< & F%I-2<
      PRINT 2, F%9<
    2 FORMAT %7H F%9< #, F5.1<
      STOP
      END
