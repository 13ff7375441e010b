comment print(v, ...) writes values with one blank between them, and no line end. True is 0 and
  false is 1;
begin
  procedure print_each_integer(int);
    value int; integer int;
    putinteger(1, int);

  procedure print_each_real(re);
    value re; real re;
    putreal(1, re, 13);

  procedure print_each_Boolean(truth);
    value truth; Boolean truth;
    putinteger(1, if truth then 0 else 1);

  procedure print_each_string(str);
    string str;
    PRINTTEXT(str);

  procedure print_between;
    put(1, " ");
end
