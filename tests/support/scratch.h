/* An empty current folder for each test, and checks of what is in it. */
#pragma once

#include "support/test.h"

int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, enter_scratch_folder, leave_scratch_folder)

void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

typedef struct FileBytes {
    uint8_t *data; /* followed by a 0, and valid until the test ends */
    size_t size;
} FileBytes;

FileBytes read_bytes(const char *path);
const char *read_text(const char *path);

/* In the current folder, hidden ones too. */
unsigned count_files(void);

void assert_same_files(const char *a, const char *b);

#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);
