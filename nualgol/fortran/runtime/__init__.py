"""What FORTRAN needs at run time. Each class is the subject of an Extension, with its rule."""
