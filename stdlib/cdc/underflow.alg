comment Whether x is below the Cyber's smallest normal number;
begin
  Boolean procedure underflow(x);
    value x; real x;
    underflow := abs(x) < 2.0^(-975);
end
