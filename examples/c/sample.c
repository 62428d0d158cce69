#include <stdio.h>

/* Prints the powers of two. */
int main(void) {
    for (unsigned n = 1; n <= 0x100u; n <<= 1)
        printf("%u is %.1f\n", n, n * 1.0f);
    return 0;
}
