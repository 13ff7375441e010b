begin
  procedure fault(str, re);
    value re; string str; real re;
    complain(str, re);
end
