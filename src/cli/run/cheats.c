#include "cli/run/cheats.h"

#include "host/text_files.h"

static bool add_file(const char *path, ActiveCheats *active, Error *error)
{
    CheatList list;
    if (!cheat_list_load(path, &list, error)) {
        return false;
    }
    TextProblem problem;
    bool is_added = true;
    for (size_t i = 0; is_added && i < list.count; i++) {
        const Cheat *cheat = &list.cheats[i];
        is_added = !cheat->is_on || cheat_codes_parse(cheat_text(cheat->codes), active, &problem) ||
                   FAIL(error, path, "in \"%.80s\", %s", cheat_text(cheat->name), problem.cause);
    }
    if (is_added && active->count == 0) {
        warn_about(path, "has no cheat that is switched on");
    }
    cheat_list_free(&list);
    return is_added;
}

bool cheats_load(const RunRequest *request, hc_machine *machine, Error *error)
{
    ActiveCheats active = {0};
    if (request->cheats_path && !add_file(request->cheats_path, &active, error)) {
        return false;
    }
    for (size_t i = 0; i < request->cheats.count; i++) {
        TextProblem problem;
        if (!cheat_codes_parse(request->cheats.values[i], &active, &problem)) {
            return FAIL(error, "--cheat", "%s", problem.cause);
        }
    }
    hc_set_cheats(machine, active.cheats, active.count);
    return true;
}
