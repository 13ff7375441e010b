BEGIN STRING S(12), T(4)$ STRING ARRAY A(3: 1:2)$ INTEGER I, J$
  INTEGER PROCEDURE DIGITS(N)$ VALUE N$ INTEGER N$ BEGIN WRITE(CORE(T), <<N4,A>>, N)$ DIGITS = T END$
  S = '************'$
  WRITE(CORE(S), <<'AB'>>)$ WRITE(S)$ COMMENT line: |************|$
  WRITE(<<'P'>>)$ WRITE(CORE(S), <<E9,I2,A>>, 5)$ WRITE(S)$ COMMENT line: |PAB 5|$
  WRITE(CORE(S), 42)$ WRITE(S)$ COMMENT line: |          42|$
  WRITE(CORE(S(2,3)), <<I5,A>>, 12345)$ WRITE(S)$ COMMENT line: | 123      42|$
  WRITE(CORE(A(2)), <<I3,A>>, DIGITS(7))$ WRITE(<<S3,S4,A1>>, A(2), T)$ COMMENT line: |  7 7|$
  READ(CORE(S), I, J)$ WRITE(<<2I4,A1>>, I, J)$ COMMENT line: | 123  42|$
  READ(CORE('98'), <<A,I4>>, I)$ READ(CORE(S), <<J2,I1,A>>, J)$ WRITE(<<2I5,A1>>, I, J)$ COMMENT line: | 9823    8|$
  READ(CORE('7'), I)$ WRITE(<<I1,A1>>, I)$ COMMENT line: |7|$
END$
