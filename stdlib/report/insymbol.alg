comment The IFIP procedure. A character that the string lacks gives its code, negated;
begin
  procedure insymbol(channel, str, int);
    value channel; integer channel, int; string str;
  begin
    integer wanted, place, found;
    wanted := getcode(channel);
    found := -wanted;
    for place := sizeof(str) step -1 until 1 do
      if codeof(str, place) = wanted then found := place;
    int := found
  end;
end
