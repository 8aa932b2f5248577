#include "formats/state_image.h"

#include "formats/bess.h"

bool state_image_encode(hc_machine *machine, int64_t unix_time, Buffer *image)
{
    image->size = 0;
    if (!buffer_reserve(image, hc_state_size(machine))) {
        return false;
    }
    hc_save_state(machine, image->data);
    image->size = hc_state_size(machine);
    if (!bess_append(machine, unix_time, image)) {
        image->size = 0;
    }
    return image->size > 0;
}

hc_status state_image_decode(hc_machine *machine, const uint8_t *image, size_t size)
{
    hc_status status = hc_load_state(machine, image, size);
    return status == HC_ERROR_NOT_A_STATE ? bess_load(machine, image, size) : status;
}
