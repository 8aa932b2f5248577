#include "formats/state_image.h"

bool state_image_encode(hc_machine *machine, int64_t unix_time, Buffer *image)
{
    (void)unix_time;
    image->size = 0;
    if (!buffer_reserve(image, hc_state_size(machine))) {
        return false;
    }
    hc_save_state(machine, image->data);
    image->size = hc_state_size(machine);
    return true;
}

hc_status state_image_decode(hc_machine *machine, const uint8_t *image, size_t size)
{
    return hc_load_state(machine, image, size);
}
