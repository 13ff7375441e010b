comment The console switches AND the mask. The first call, and the first after each stop, reads
  them as a line of binary digits;
begin
  integer procedure XEEN(mask);
    value mask; integer mask;
  begin
    integer switches, this, bit, both;
    comment Setting 10 of the input says that they have been read, and 11 holds them;
    if setting(0, 10) = 0 then
    begin
      for this := getcode(0) while this != 10 do
        if place(this, "01") > 0 then
          switches := mod(2 * switches + place(this, "01") - 1, 2^27)
        else if this > 32 then
          refuse("the switches are a line of the digits 0 and 1");
      set(0, 10, 1);
      set(0, 11, switches)
    end;
    switches := setting(0, 11);
    comment The X1 had 27 bits in ones' complement;
    if mask < 0 then mask := mask + 2^27 - 1;
    for bit := 1, 2 * bit while bit < 2^27 do
      if mod(switches div bit, 2) = 1 and mod(mask div bit, 2) = 1 then
        both := both + bit;
    XEEN := if both < 2^26 then both else both - 2^27 + 1
  end;
end
