#include "cli/test/references.h"

#include <stdlib.h>
#include <string.h>

#define ANY_MODEL MODEL_BIT(HC_MODEL_AUTO)

void reference_finder_free(ReferenceFinder *finder)
{
    free(finder->folder);
    folder_list_free(&finder->list);
    *finder = (ReferenceFinder){0};
}

static void look_beside(ReferenceFinder *finder, const char *rom_path)
{
    char *folder = must_have(path_folder(rom_path));
    if (finder->folder && strcmp(finder->folder, folder) == 0) {
        free(folder);
        return;
    }
    reference_finder_free(finder);
    finder->folder = folder;
    Error ignored; /* a folder that cannot be listed offers no pictures */
    folder_list(folder, &finder->list, &ignored);
}

static bool is_separator(char character)
{
    return character == '.' || character == '_' || character == '-';
}

/* The models for which a file is a picture of that ROM: none, some, or ANY_MODEL. */
static ModelSet pictured_models(const char *file, const char *rom_path)
{
    const char *rom = path_name(rom_path);
    size_t stem_length = (size_t)(path_extension(rom) - rom);
    if (strncmp(file, rom, stem_length) != 0 || !path_has_extension(file + stem_length - 1, ".png")) {
        return 0;
    }
    char *ending = string_part(file + stem_length, strlen(file) - stem_length - strlen(".png"));
    ModelSet models = 0;
    if (!*ending || text_equal(ending, path_extension(rom))) {
        models = ANY_MODEL;
    } else if (is_separator(*ending)) {
        const char *after_number = ending + 1 + strspn(ending + 1, "0123456789");
        models = models_from_picture_tag(is_separator(*after_number) ? after_number + 1 : ending + 1);
    }
    free(ending);
    return models;
}

ModelSet references_models(ReferenceFinder *finder, const char *rom_path)
{
    look_beside(finder, rom_path);
    ModelSet models = 0;
    for (size_t i = 0; i < finder->list.count; i++) {
        models |= pictured_models(finder->list.names[i], rom_path);
    }
    return models & ~ANY_MODEL;
}

void references_find(ReferenceFinder *finder, const char *rom_path, hc_model model, Strings *paths)
{
    ModelSet wanted = references_models(finder, rom_path) & MODEL_BIT(model) ? MODEL_BIT(model) : ANY_MODEL;
    for (size_t i = 0; i < finder->list.count; i++) {
        if (pictured_models(finder->list.names[i], rom_path) & wanted) {
            strings_take(paths, path_join(finder->folder, finder->list.names[i]));
        }
    }
}
