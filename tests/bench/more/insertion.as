\\ Integer arrays passed to a method, and a loop with two conditions.
class Insertion {
  void sort(int v[], int n) {
    int i = 1;
    while (i < n) {
      int item = v[i];
      int j = i;
      while (j > 0 && v[j - 1] > item) { v[j] = v[j - 1]; j--; }
      v[j] = item;
      i++;
    }
  }
  void main() {
    int v[8000];
    int i;
    int seed = 1;
    while (i < 8000) { seed = seed * 75; seed = seed - seed / 65537 * 65537; v[i] = seed; i++; }
    sort(v, 8000);
    printline(v[4000]);
  }
}
