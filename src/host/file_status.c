#include "host/file_status.h"

#include "host/folder.h"
#include "host/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

char *file_real_path(const char *path)
{
    return realpath(path, NULL);
}

FileStamp file_stamp(const char *path)
{
    struct stat status;
    if (!path || stat(path, &status) != 0) {
        return (FileStamp){0};
    }
    return (FileStamp){status.st_mtim.tv_sec, status.st_mtim.tv_nsec, status.st_size};
}

bool file_stamps_differ(FileStamp a, FileStamp b)
{
    return a.seconds != b.seconds || a.nanoseconds != b.nanoseconds || a.size != b.size;
}

int64_t file_time(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? (status.st_mtime > 0 ? status.st_mtime : 1) : 0;
}

void file_set_time(const char *path, int64_t unix_time)
{
    const struct timespec times[2] = {{.tv_nsec = UTIME_OMIT}, {.tv_sec = (time_t)unix_time}};
    utimensat(AT_FDCWD, path, times, 0);
}

int file_lock(const char *path)
{
    Error error;
    char *folder = path_folder(path);
    int lock = folder && folder_create(folder, &error) ? open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666) : -1;
    free(folder);
    if (lock < 0) {
        return LOCK_IS_UNAVAILABLE;
    }
    if (flock(lock, LOCK_EX | LOCK_NB) != 0) {
        bool is_taken = errno == EWOULDBLOCK;
        close(lock);
        return is_taken ? LOCK_IS_TAKEN : LOCK_IS_UNAVAILABLE;
    }
    return lock;
}

void file_unlock(int lock)
{
    if (lock >= 0) {
        close(lock);
    }
}
