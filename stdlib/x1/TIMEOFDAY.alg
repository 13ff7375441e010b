comment The seconds since midnight;
begin
  real procedure TIMEOFDAY;
    TIMEOFDAY := daytime;
end
