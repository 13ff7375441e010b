BEGIN STRING S(8), T(3)$
  S = T = 'ABCDE'$ WRITE(<<S8,'/',S3,'/',A1>>, S, T)$ COMMENT line: |ABCDE   /ABC/|$
  S(2,7) = S(1,7)$ WRITE(S)$ COMMENT line: |AAAAAAAA|$
  S = '12345678'$ S(1,6) = S(3,6)$ WRITE(S)$ COMMENT line: |34567878|$
  S(4,5) = IF T EQL 'ABC' THEN S(1,4) ELSE T$ WRITE(S)$ COMMENT line: |3453453|$
  S(8) = 'XYZ'$ S(1,0) = 'Q'$ WRITE(S, S(2.6))$ COMMENT line: |3453453X    5|$
  S = T = S(4,5)$ WRITE(S, T)$ COMMENT line: |3453X       345|$
END$
