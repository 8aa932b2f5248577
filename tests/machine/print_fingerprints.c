/* For comparing one build or host with another: see `scripts/test big-endian`. */
#include <inttypes.h>
#include <stdio.h>

#include "machine/fingerprint.h"

int main(void)
{
    for (unsigned seed = 0; seed < 50; seed++) {
        printf("%u %016" PRIX64 "\n", seed, fingerprint_of(seed));
    }
    return 0;
}
