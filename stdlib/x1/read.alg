comment The next number of the data. It takes the character after the number too;
begin
  real procedure read;
    read := getreal(0);
end
