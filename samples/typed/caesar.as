\* Caesar's cipher. Reads a shift, then letters up to a full stop.
   A char is not a number, so all arithmetic on one goes through a cast. *\
class Caesar {
  final int letters = 26;

  \\ There is no remainder operator. This one is never negative.
  int modulo(int a, int b) {
    int left = a - a / b * b;
    return (left < 0 ? left + b : left);
  }

  char rotate(char c, int shift) {
    int place = (int)c - (int)'a';
    if (place < 0 || place >= letters) return c;
    return (char)((int)'a' + modulo(place + shift, letters));
  }

  void main() {
    int shift;
    char c;
    read(shift, c);
    while ((int)c <> (int)'.') {
      print(rotate(c, shift));
      read(c);
    }
    printline();
  }
}
