C     THE POWERS OF A COMPLEX NUMBER, IN A DO THAT ENDS ON AN I CARD
I     DIMENSION Z(4)
I     W = (1., 2.)
I     Z(1) = W
      DO 1 K = 2, 4
I   1 Z(K) = Z(K-1) * W
I     S = SQRTF(Z(2))
      PRINT 2, (Z(K), Z(K+4), K = 1, 4), S(1), S(2)
    2 FORMAT (1H , 2F8.2)
      STOP
      END
