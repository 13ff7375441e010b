BEGIN
  PROCEDURE A(X, Y)$ REAL X$ X = Y$ COMMENT error 11: of Y$
  PROCEDURE B(X)$ REAL X$ INTEGER X$ X = 1$ COMMENT error 15$
  PROCEDURE C(L)$ VALUE L$ LABEL L$ GO TO L$ COMMENT error 16: a label$
  PROCEDURE D(X)$ REAL X, T$ T = X$ COMMENT error 17: local variable$
  PROCEDURE E(X)$ REAL X$ VALUE X$ X = 1$ COMMENT error 7: value part$
  PROCEDURE F(X)$ REAL X$ X$ COMMENT error 72: X at line 7$
  PROCEDURE G(X, X)$ REAL X$ X = 1$ COMMENT error 23$
  STRING PROCEDURE H$ H = 'X'$ COMMENT error 67$
  A(1, TRUE)
END$
