\\ Small methods that return early, called from a loop.
class Primes {
  bool divides(int d, int n) { return n / d * d == n; }
  bool prime(int n) {
    int d = 2;
    if (n < 2) return false;
    while (d * d <= n) { if (divides(d, n)) return false; d++; }
    return true;
  }
  void main() {
    int n;
    int count;
    while (n < 400000) { if (prime(n)) count++; n++; }
    printline(count);
  }
}
