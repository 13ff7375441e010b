      DIMENSION A(3)
C error 16: A(5) is outside the 3 elements of A
      CALL S(A(5))
      END
      SUBROUTINE S(V)
      END
