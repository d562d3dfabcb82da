#include <stdio.h>
static const int points[8] = {0, 1, 3, 6, 10, 25, 15, 8};
static int deck[53], seed = 1;
static int draw(int n) {
    seed = (seed * 75 + 74) % 65521;
    return seed * n / 65536 + 1;
}
static int kind(const int *hand) {
    int counts[13] = {0}, pairs = 0, suited = 0;
    for (int i = 0; i < 5; i++) {
        pairs += counts[hand[i] % 13]++;
        suited += hand[i] / 13 == hand[0] / 13;
    }
    return suited == 5 ? 7 : pairs;
}
int main(void) {
    int r, total = 0;
    if (scanf("%d", &r) != 1) return 1;
    for (int i = 1; i <= 52; i++) deck[i] = i - 1;
    for (int game = 0; game < r; game++) {
        for (int n = 52; n >= 2; n--) {
            int x = draw(n), card = deck[x];
            deck[x] = deck[n], deck[n] = card;
        }
        for (int first = 1; first <= 46; first += 5) {
            total += points[kind(deck + first)];
            if (total >= 10000) total -= 10000;
        }
    }
    printf("?  %d \n", total);
}
