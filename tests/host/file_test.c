#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host/file.h"
#include "host/folder.h"
#include "host/output_file.h"
#include "support/scratch.h"

static Error error;

static void a_failure_to_read_names_the_file_and_the_cause(void **state)
{
    (void)state;
    Buffer contents;
    assert_false(file_read("absent", 10, &contents, &error));
    assert_string_equal(error.message, "absent: No such file or directory");
    assert_false(file_read(".", 10, &contents, &error));
    assert_string_equal(error.message, ".: is a folder, not a file");
    write_text("five", "12345");
    assert_false(file_read("five", 4, &contents, &error));
    assert_string_equal(error.message, "five: is too large: the limit is 4 bytes");
    assert_true(file_read("five", 5, &contents, &error));
    assert_string_equal((char *)contents.data, "12345");
    buffer_free(&contents);
}

static void an_endless_file_is_refused(void **state)
{
    (void)state;
    Buffer contents;
    assert_false(file_read("/dev/zero", 1 << 20, &contents, &error));
    assert_contains(error.message, "the limit is 1 MiB");
}

static void writing_follows_a_link_and_keeps_permissions(void **state)
{
    (void)state;
    assert_int_equal(symlink("target", "link"), 0);
    assert_true(file_write("link", "old", 3, &error));
    assert_int_equal(chmod("target", 0640), 0);
    assert_true(file_write("link", "new", 3, &error));
    assert_string_equal(read_text("target"), "new");
    struct stat status;
    assert_int_equal(stat("target", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_int_equal(count_files(), 2);
}

static void a_full_disk_leaves_the_old_file_whole(void **state)
{
    (void)state;
    static const uint8_t large[4096];
    write_text("save", "old");
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
    signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, before.rlim_max}), 0);
    bool written = file_write("save", large, sizeof large, &error);
    setrlimit(RLIMIT_FSIZE, &before);

    assert_false(written);
    assert_string_equal(error.message, "save: cannot be written: File too large");
    assert_string_equal(read_text("save"), "old");
    assert_int_equal(count_files(), 1);
}

static void an_interrupted_output_leaves_nothing(void **state)
{
    (void)state;
    pid_t child = fork();
    if (child == 0) {
        OutputFile output;
        if (output_open(&output, "sound", &error)) {
            output_discard_if_interrupted(&output);
            raise(SIGTERM);
        }
        _exit(1);
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
    assert_int_equal(count_files(), 0);
}

static void a_pipe_is_written_and_not_replaced(void **state)
{
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    assert_true(file_write("pipe", "abc", 3, &error));
    char received[8] = {0};
    assert_int_equal(read(reader, received, sizeof received), 3);
    assert_string_equal(received, "abc");
    close(reader);
}

static void the_check_for_writing_changes_nothing(void **state)
{
    (void)state;
    assert_true(file_check_writable("new", &error));
    assert_int_equal(count_files(), 0);
    assert_false(file_check_writable("absent/new", &error));
    assert_string_equal(error.message, "absent/new: cannot be written: No such file or directory");
    assert_false(file_check_writable(".", &error));
}

static void two_names_may_lead_to_one_file(void **state)
{
    (void)state;
    assert_true(file_is_same("new", "./new"));
    assert_false(file_is_same("new", "other"));
    assert_false(file_is_same("new", "../new"));
    write_text("old", "");
    assert_int_equal(symlink("old", "link"), 0);
    assert_true(file_is_same("link", "old"));
}

static void folders_are_made_and_listed_in_order(void **state)
{
    (void)state;
    assert_true(folder_create("top/b/deep/", &error));
    write_text("top/a", "");
    write_text("top/Z", "");
    assert_false(folder_create("top/a/below", &error));
    assert_contains(error.message, "top/a: cannot be made a folder");

    FolderList list;
    assert_true(folder_list("top", &list, &error));
    assert_int_equal(list.count, 3);
    assert_string_equal(list.names[0], "Z");
    assert_string_equal(list.names[2], "b");
    folder_list_free(&list);
}

static void assert_data_folder(const char *data_home, const char *expected)
{
    setenv("XDG_DATA_HOME", data_home, 1);
    char *folder = user_data_folder();
    assert_string_equal(folder, expected);
    free(folder);
}

static void the_data_folder_follows_the_xdg_rules(void **state)
{
    (void)state;
    setenv("HOME", "/home/player", 1);
    assert_data_folder("/data", "/data/halfcarry");
    assert_data_folder("relative", "/home/player/.local/share/halfcarry");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_failure_to_read_names_the_file_and_the_cause),
        scratch_test(an_endless_file_is_refused),
        scratch_test(writing_follows_a_link_and_keeps_permissions),
        scratch_test(a_full_disk_leaves_the_old_file_whole),
        scratch_test(an_interrupted_output_leaves_nothing),
        scratch_test(a_pipe_is_written_and_not_replaced),
        scratch_test(the_check_for_writing_changes_nothing),
        scratch_test(two_names_may_lead_to_one_file),
        scratch_test(folders_are_made_and_listed_in_order),
        scratch_test(the_data_folder_follows_the_xdg_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
