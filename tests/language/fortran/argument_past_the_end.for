      DIMENSION A(3), B(2, 2)
      CALL OUTER(A(4), 0)
      CALL OUTER(B(2, 3), 0)
      PRINT *, 1
C prints: 1
      CALL OUTER(A(4), 1)
      END
      SUBROUTINE OUTER(V, N)
      DIMENSION V(1)
      CALL INNER(V, N)
      END
      SUBROUTINE INNER(V, N)
      DIMENSION V(1)
C error 16: just past the end
      IF (N .GT. 0) V(1) = 0.
      END
