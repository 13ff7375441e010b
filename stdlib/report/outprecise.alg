comment Like outreal, with every digit that inreal needs to get the same value back;
begin
  procedure outprecise(channel, re);
    value channel, re; integer channel; real re;
  begin
    putreal(channel, re, 0);
    put(channel, " ")
  end;
end
