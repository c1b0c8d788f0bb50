\\ The sieve of Eratosthenes: arrays, loops, and an int that becomes a float.
class Sieve {
  final int limit = 50;
  bool crossed[50];  \\ every element starts as false

  \\ An array is passed by reference, so the caller sees these changes.
  void crossOut(bool marks[], int prime) {
    int multiple = prime * prime;
    while (multiple < limit) {
      marks[multiple] = true;
      multiple = multiple + prime;
    }
  }

  void main() {
    int n = 2;
    int count;
    print("primes:");
    while (n < limit) {
      if (~crossed[n]) {
        print(" ", n);
        count++;
        crossOut(crossed, n);
      }
      n++;
    }
    printline();

    \\ Two ints divide to an int; a cast on either side keeps the fraction.
    printline(count, " of ", limit, " is ", count / limit, " as an int");
    printline(count, " of ", limit, " is ", (float)count / limit, " as a float");
  }
}
