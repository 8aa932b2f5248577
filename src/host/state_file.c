#include "host/state_file.h"

#include "host/file.h"

#include <stdlib.h>

/* Far above any state, so that hc_load_state is the judge of the size. */
enum { MAX_STATE_FILE_SIZE = 64 << 20 };

bool state_file_load(const char *path, hc_machine *machine, Error *error)
{
    Buffer state;
    if (!file_read(path, MAX_STATE_FILE_SIZE, &state, error)) {
        return false;
    }
    hc_status status = hc_load_state(machine, state.data, state.size);
    buffer_free(&state);
    if (status == HC_ERROR_STATE_OF_OTHER_MODEL) {
        return FAIL(error, path, "%s; this is %s, and --model chooses another", hc_status_text(status),
                    hc_model_name(hc_get_model(machine)));
    }
    return status == HC_OK || FAIL(error, path, "%s", hc_status_text(status));
}

bool state_file_write(const char *path, hc_machine *machine, Error *error)
{
    size_t size = hc_state_size(machine);
    void *state = malloc(size);
    if (!state) {
        return FAIL(error, path, "out of memory");
    }
    hc_save_state(machine, state);
    bool written = file_write(path, state, size, error);
    free(state);
    return written;
}
