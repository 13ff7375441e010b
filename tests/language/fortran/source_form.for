C     BLANKS MEAN NOTHING, AND NO WORD IS RESERVED
* ANOTHER KIND OF COMMENT
      D I M E N S I O N IF(2), FORMAT(2)
      INTEGER DO 10 I, GOTO
      DO 10 I = 1.5
      IF(1) = 1 000
      FORMAT(1) = 2
      GO TO = 3 $ K = L = 4
      write (6, 1 0) do10i, if(1), format(1),
     1   goto, k,
     $   l
   10 FORMAT (1X, 2I5, F4.1, 3I2, 9H A, B) $', 'IT''S', * STAR*)
C line: |    1 1000 2.0 3 4 4 A, B) $'IT'S STAR|
	WRITE (6, 20)
	1 3HA B
20	FORMAT (1X, A3)
C line: |A B|
      END
