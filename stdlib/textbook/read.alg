comment read(x, ...) reads a number from standard input for each variable, and for each element of
  an array;
begin
  procedure read_each_integer(int);
    integer int;
    int := getinteger(0);

  procedure read_each_real(re);
    real re;
    re := getreal(0);

  procedure read_each_integer_array(a);
    integer array a;
  begin
    integer k;
    for k := 1 step 1 until elements(a) do setnth(a, k, getinteger(0))
  end;

  procedure read_each_real_array(a);
    real array a;
  begin
    integer k;
    for k := 1 step 1 until elements(a) do setnth(a, k, getreal(0))
  end;
end
