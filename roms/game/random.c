#include "random.h"

static uint8_t stir_count, first, second, third;

/* Three bytes that stir each other; the counter keeps them out of short cycles. */
uint8_t random_byte(void)
{
    stir_count += 59;
    first += third ^ stir_count;
    second += (uint8_t)(first << 4 | first >> 4);
    third ^= (uint8_t)(second + (first >> 1));
    return second ^ third;
}
