BEGIN INTEGER I$
  FORMAT A(I3 A1)$ COMMENT error 57: comma$
  FORMAT B(0I3, A1)$ COMMENT error 58$
  FORMAT C(2(I3, A1)$ COMMENT error 59$
  FORMAT D(I3, A1))$ COMMENT error 60$
  FORMAT E(I3X, A1)$ COMMENT error 61$
  FORMAT F(1(1(1(1(1(1(1(1(1(1(I3, A1)))))))))))$
  FORMAT G(1(1(1(1(1(1(1(1(1(1(1(I3, A1))))))))))))$ COMMENT error 64$
  FORMAT H(T3, A1)$ COMMENT error 66$
  WRITE(<<I3, /, A1>>, I)$ COMMENT error 66$
  WRITE(<<I3, A1, I)$ COMMENT error 57: >>$
END$
