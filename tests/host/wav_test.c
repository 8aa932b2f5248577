#include "host/file.h"
#include "host/wav.h"
#include "support/scratch.h"

static const int16_t pairs[] = {1, -2, 0x1234, INT16_MIN};

static void the_file_is_16_bit_stereo_pcm(void **state)
{
    (void)state;
    static const char expected[] = "RIFF\x2C\0\0\0WAVEfmt \x10\0\0\0\1\0\2\0\x80\xBB\0\0\0\xEE\2\0\4\0\x10\0"
                                   "data\x08\0\0\0\1\0\xFE\xFF\x34\x12\0\x80";
    WavFile wav;
    Error error;
    assert_true(wav_open(&wav, "out.wav", 48000, &error));
    wav_append(&wav, pairs, 1);
    wav_append(&wav, pairs + 2, 1);
    assert_false(file_exists("out.wav"));
    assert_true(wav_close(&wav, &error));

    FileBytes file = read_bytes("out.wav");
    assert_int_equal(file.size, sizeof expected - 1);
    assert_memory_equal(file.data, expected, file.size);
}

static void a_discarded_recording_leaves_the_old_file(void **state)
{
    (void)state;
    write_text("out.wav", "old");
    WavFile wav;
    Error error;
    assert_true(wav_open(&wav, "out.wav", 48000, &error));
    wav_append(&wav, pairs, 2);
    wav_discard(&wav);
    assert_string_equal(read_text("out.wav"), "old");
    assert_int_equal(count_files(), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_file_is_16_bit_stereo_pcm),
        scratch_test(a_discarded_recording_leaves_the_old_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
