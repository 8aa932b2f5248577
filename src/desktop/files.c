#include "desktop/files.h"
#include "host/system.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <zlib.h>

/* ---- Names ---- */

Path path_format(const char *format, ...)
{
    Path path;
    va_list values;
    va_start(values, format);
    if (vsnprintf(path.text, sizeof path.text, format, values) >= PATH_CAPACITY) {
        path.text[0] = '\0';
    }
    va_end(values);
    return path;
}

static Path take(char *text)
{
    Path path = path_format("%s", text ? text : "");
    free(text);
    return path;
}

Path path_in(const char *folder, const char *name)
{
    return take(path_join(folder, name));
}

Path path_parent(const char *path)
{
    return take(path_folder(path));
}

Path path_stem(const char *path)
{
    return take(path_with_extension(path_name(path), ""));
}

Path path_absolute(const char *path)
{
    Path whole = path[0] == '~' && (path[1] == '/' || !path[1])
                     ? path_format("%s%s", home_folder().text, path + 1)
                     : path_format("%s", path);
    bool is_folder = file_kind(whole.text) == FILE_FOLDER;
    Path folder = take(file_real_path(is_folder ? whole.text : path_parent(whole.text).text));
    if (!folder.text[0]) {
        return whole;
    }
    return is_folder ? folder : path_in(folder.text, path_name(whole.text));
}

Path path_for_display(const char *path)
{
    Path home = home_folder();
    size_t length = strlen(home.text);
    bool is_at_home = length > 1 && strncmp(path, home.text, length) == 0 && path[length] == '/';
    return is_at_home ? path_format("~%s", path + length) : path_format("%s", path);
}

Path home_folder(void)
{
    return path_format("%s", user_home_folder());
}

Path config_folder(void)
{
    return take(user_config_folder());
}

Path data_folder(void)
{
    return take(user_data_folder());
}

/* ---- Times ---- */

Path path_for_now(const char *folder, const char *name, const char *extension, const char *sibling)
{
    char stamp[32];
    struct tm now = system_local_time(time(NULL));
    strftime(stamp, sizeof stamp, "%Y-%m-%d %H.%M.%S", &now);
    Path stem = path_format("%s/%s %s", folder, name, stamp);
    for (int number = 2; file_kind(path_format("%s%s", stem.text, extension).text) == FILE_REGULAR ||
                         (sibling && file_kind(path_format("%s%s", stem.text, sibling).text) == FILE_REGULAR);
         number++) {
        stem = path_format("%s/%s %s_%02d", folder, name, stamp, number);
    }
    return path_format("%s%s", stem.text, extension);
}

TimeText time_text(int64_t unix_time)
{
    TimeText result = {""};
    struct tm then = system_local_time(unix_time), now = system_local_time(time(NULL));
    if (then.tm_year != now.tm_year) {
        strftime(result.text, sizeof result.text, "%d %b %Y", &then);
    } else if (then.tm_yday != now.tm_yday) {
        strftime(result.text, sizeof result.text, "%d %b %H:%M", &then);
    } else {
        strftime(result.text, sizeof result.text, "Today %H:%M", &then);
    }
    return result;
}

/* ---- Contents ---- */

bool folder_create_for(const char *path, Error *error)
{
    return folder_create(path_parent(path).text, error);
}

bool file_put(const char *path, const Buffer *contents, Durability durability, Error *error)
{
    OutputFile output;
    if (!folder_create_for(path, error) || !output_open(&output, path, error)) {
        return false;
    }
    if (contents->size > 0) {
        fwrite(contents->data, 1, contents->size, output.stream);
    }
    return output_commit(&output, durability, error);
}

bool file_put_packed(const char *path, const Buffer *contents, Durability durability, Error *error)
{
    enum { GZIP_WINDOW_BITS = MAX_WBITS + 16, MEMORY_LEVEL = 8 };
    z_stream stream = {.next_in = contents->data, .avail_in = (uInt)contents->size};
    Buffer packed = {0};
    bool is_packed = deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW_BITS, MEMORY_LEVEL,
                                  Z_DEFAULT_STRATEGY) == Z_OK &&
                     buffer_reserve(&packed, deflateBound(&stream, contents->size));
    stream.next_out = packed.data;
    stream.avail_out = (uInt)packed.capacity;
    is_packed = is_packed && deflate(&stream, Z_FINISH) == Z_STREAM_END;
    packed.size = stream.total_out;
    deflateEnd(&stream);
    bool is_written =
        is_packed ? file_put(path, &packed, durability, error) : FAIL(error, path, "out of memory");
    buffer_free(&packed);
    return is_written;
}

bool file_get_packed(const char *path, Buffer *contents)
{
    buffer_free(contents);
    gzFile file = file_kind(path) == FILE_REGULAR ? gzopen(path, "rb") : NULL;
    uint8_t chunk[1 << 14];
    int count = -1;
    while (file && contents->size < MAX_FILE_SIZE && (count = gzread(file, chunk, sizeof chunk)) > 0 &&
           buffer_append(contents, chunk, (size_t)count)) {
    }
    if ((file && gzclose(file) != Z_OK) || count != 0) {
        buffer_free(contents);
    }
    return contents->size > 0;
}

bool file_get(const char *path, Buffer *contents, Error *error)
{
    buffer_free(contents);
    return file_kind(path) == FILE_MISSING || file_read(path, MAX_FILE_SIZE, contents, error);
}

bool buffer_copy(Buffer *to, const Buffer *from)
{
    to->size = 0;
    return from->size == 0 || buffer_append(to, from->data, from->size);
}

bool buffers_equal(const Buffer *a, const Buffer *b)
{
    return a->size == b->size && (a->size == 0 || memcmp(a->data, b->data, a->size) == 0);
}
