comment A word has 35 bits beside its sign;
begin
  integer procedure maxint;
    maxint := 2^34 - 1 + 2^34;
end
