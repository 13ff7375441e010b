begin
  integer procedure iabs(int);
    value int; integer int;
    iabs := if int < 0 then -int else int;
end
