#include <stdio.h>
#include <stdlib.h>
static double *a;
static void swap(long i, long j) {
    double x = a[i];
    a[i] = a[j];
    a[j] = x;
}
static void sift(long root, long last) {
    for (long child; (child = 2 * root) <= last; root = child) {
        if (child < last && a[child] < a[child + 1]) child++;
        if (a[root] >= a[child]) return;
        swap(root, child);
    }
}
int main(void) {
    long r, s = 1;
    if (scanf("%ld", &r) != 1) return 1;
    long n = 1000 * r;
    a = calloc(n + 1, sizeof *a);
    for (long i = 1; i <= n; i++) a[i] = s = s * 16807 % 2147483647;
    for (long i = n / 2; i >= 1; i--) sift(i, n);
    for (long i = n; i >= 2; i--) swap(1, i), sift(1, i - 1);
    printf("?  %ld \n", (long)a[n / 3] % 100000);
}
