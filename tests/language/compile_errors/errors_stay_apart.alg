BEGIN INTEGER I$
  PROCEDURE P(N)$ WRITE(N)$ COMMENT error 11$
  PROCEDURE Q(N)$ WRITE(N)$ COMMENT error 11$
  BEGIN REAL N$ N = 'A' END$ COMMENT error 36$
  BEGIN INTEGER K J$ J = 1 END$ COMMENT error 6$
  BEGIN REAL J$ J = TRUE END$ COMMENT error 36$
  WRITE(K)$ COMMENT error 24$
  COMMENT error 6: missing after 1$
  I = 1
  I = (I + 2$ COMMENT error 10$
  BEGIN STRING S$ COMMENT error 10: needs its length$
    WRITE(S)
  END$
  // OTHER LANGUAGES COMMENT error 2: COMMENT$
  { AS IN PASCAL } I = 1$ COMMENT error 2: COMMENT$
  I += 1$ COMMENT error 10: shorthand$
  WRITE 'A'$ COMMENT error 10: parentheses$
END$
