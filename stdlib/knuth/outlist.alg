comment Calls the procedure lay, which may call format, and then list with a procedure that writes
  one item;
begin
  procedure outlist(channel, lay, list);
    value channel; integer channel; procedure lay, list;
  begin
    procedure item(one);
      putitem(one);
    openformat(channel, "", false);
    lay;
    list(item);
    closeformat
  end;
end
