\\ Nested loops over float arrays, with computed indexes.
class Matrix {
  float a[40000];
  float b[40000];
  float c[40000];
  void multiply(int n) {
    int i;
    while (i < n) {
      int j;
      while (j < n) {
        float sum;
        int k;
        while (k < n) { sum = sum + a[i * n + k] * b[k * n + j]; k++; }
        c[i * n + j] = sum;
        j++;
      }
      i++;
    }
  }
  void main() {
    int i;
    while (i < 40000) { a[i] = i / 100; b[i] = (40000 - i) / 1000; i++; }
    multiply(200);
    multiply(200);
    printline((int)c[20100]);
  }
}
