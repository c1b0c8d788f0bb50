\\ Integer division and unpredictable branches.
class Collatz {
  int steps(int n) {
    int count;
    while (n <> 1) {
      if (n - n / 2 * 2 == 0) n = n / 2; else n = 3 * n + 1;
      count++;
    }
    return count;
  }
  void main() {
    int n = 1;
    int total;
    while (n <= 150000) { total = total + steps(n); n++; }
    printline(total);
  }
}
