// A program's own mathematics, in a library that is linked after Vsep's. The results are marks.

double sqrt(double x) { return x + 1000; }
double cbrt(double x) { return x + 2000; }
double fmod(double x, double y) { return x + y + 3000; }
