\\ Euclid's algorithm: take the smaller number from the larger until they are equal.
class Euclid {
  int gcd(int a, int b) {
    if (a == b) return a;
    else if (a < b) return gcd(a, b - a); else return gcd(a - b, b);
  }

  void main() { printline(gcd(48, 18)); }
}
