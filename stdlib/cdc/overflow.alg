comment Whether x is the Cyber's infinity. The 1108 has none, and stops at an overflow, so only
  the largest real counts;
begin
  Boolean procedure overflow(x);
    value x; real x;
    overflow := abs(x) >= maxreal;
end
