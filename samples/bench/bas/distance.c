#include <stdio.h>
#include <string.h>
char text[] = "a compiler turns the listing into a program that needs no interpreter";
static long d[sizeof text][sizeof text];
static long min(long a, long b) { return a < b ? a : b; }
static long distance(const char *a, const char *b) {
    long m = strlen(a), n = strlen(b);
    for (long j = 0; j <= n; j++) d[0][j] = j;
    for (long i = 1; i <= m; i++) {
        d[i][0] = i;
        for (long j = 1; j <= n; j++)
            d[i][j] = min(min(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
    }
    return d[m][n];
}
int main(void) {
    char other[sizeof text];
    long r, total = 0, n = strlen(strcpy(other, text));
    if (scanf("%ld", &r) != 1) return 1;
    for (long k = 0; k < r; k++) {
        char first = other[0];
        memmove(other, other + 1, n - 1);
        other[n - 1] = first;
        total += distance(text, other);
    }
    printf("?  %ld \n", total);
}
