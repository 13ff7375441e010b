BEGIN INTEGER I, J, N$ N = 2$
  BEGIN INTEGER ARRAY A, B(-N:-1, N - 2:N), C(0.6:1.4)$
    COMPLEX ARRAY Z(1:2)$ REAL2 ARRAY D(-1:0, 1:1)$
    BOOLEAN ARRAY TEN(1:2, 1:2, 1:2, 1:2, 1:2, 1:2, 1:2, 1:2, 1:2, 1:2)$
    N = 100$
    FOR I = -2, -1 DO FOR J = 0, 1, 2 DO A(I,J) = B(I,J) = 10 * J - I$
    B(-1,0) = C(1) = 7$
    WRITE(A, B(-1,0), C)$ COMMENT prints: 2 1 12 11 22 21 7 7$
    Z(1) = <1,2>$ Z(1.5) = <3,4>$ D(0,1) = 5$ WRITE(<<D5.1,A1>>, Z, D)$ COMMENT prints: 1.0 2.0 3.0 4.0 0 5.0$
    TEN(2,1,1,1,1,1,1,1,1,2) = TRUE$
    WRITE(TEN(2,1,1,1,1,1,1,1,1,2), TEN(1,2,1,1,1,1,1,1,1,2))$ COMMENT prints: TRUE FALSE$
  END
END$
