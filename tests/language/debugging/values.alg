BEGIN INTEGER I, J$ REAL ARRAY A(0:1)$ STRING S(4)$
  PROCEDURE BUMP(X)$ INTEGER X$ X = X + 1$
  COMMENT card: |3 1.5 2.5|$
  SET VALUETRACE$
  READ(I, A)$ COMMENT line: |**5:I=3|$ COMMENT line: |**5:A(0)=1.5|$ COMMENT line: |**5:A(1)=2.5|$
  S = 'AB'$ COMMENT line: |**6:S='AB  '|$
  BUMP(I)$ COMMENT line: |**7:I=4|$
  RESET VALUETRACE(I)$
  I = J = 7$ COMMENT line: |**9:J=7|$
  RESET VALUETRACE$ SET VALUETRACE(A)$
  J = 1$ A(J) = I$ COMMENT line: |**11:A(1)=7.0|$
END$
