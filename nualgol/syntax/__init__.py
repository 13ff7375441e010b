"""From the text of a program to its syntax tree. SLY stays behind `lexer` and `parser`."""
