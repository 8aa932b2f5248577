#include "random.h"

static uint8_t counter, a, b, c;

/* Three bytes that stir each other; the counter keeps them out of short cycles. */
uint8_t random_byte(void)
{
    counter += 59;
    a += c ^ counter;
    b += (uint8_t)(a << 4 | a >> 4);
    c ^= (uint8_t)(b + (a >> 1));
    return b ^ c;
}
