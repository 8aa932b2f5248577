#include <stdlib.h>

#include "host/path.h"
#include "support/test.h"

static void assert_made(char *made, const char *expected)
{
    assert_string_equal(made, expected);
    free(made);
}

static void the_extension_is_in_the_last_name_only(void **state)
{
    (void)state;
    assert_string_equal(path_extension("v1.2/game.en.GB"), ".GB");
    assert_string_equal(path_extension("v1.2/game"), "");
    assert_string_equal(path_extension("roms/.hidden"), "");
    assert_true(path_has_extension("GAME.GB", ".gb"));
    assert_false(path_has_extension("game.gbc", ".gb"));
    assert_made(path_with_extension("v1.2/game", ".sav"), "v1.2/game.sav");
    assert_made(path_with_extension("game.en.gb", ".sav"), "game.en.sav");
}

static void folders_are_split_off_and_joined(void **state)
{
    (void)state;
    assert_made(path_folder("game.gb"), ".");
    assert_made(path_folder("/game.gb"), "/");
    assert_made(path_folder("roms//game.gb"), "roms");
    assert_made(path_join("roms", "game.gb"), "roms/game.gb");
    assert_made(path_join("roms/", "game.gb"), "roms/game.gb");
    assert_made(path_join("roms", "/game.gb"), "/game.gb");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_extension_is_in_the_last_name_only),
        cmocka_unit_test(folders_are_split_off_and_joined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
