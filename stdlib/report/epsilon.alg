comment The last place of 1.0. With no guard digit, anything smaller is lost beside it;
begin
  real procedure epsilon;
    epsilon := 2.0^(1 - precision);
end
