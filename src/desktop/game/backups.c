#include "desktop/game/backups.h"
#include "host/system.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *word, *label;
} reasons[BACKUP_REASON_COUNT] = {
    [BACKUP_REWIND] = {"rewind", "Before a rewind"},
    [BACKUP_STATE] = {"state", "Before loading a state"},
    [BACKUP_RESTORE] = {"restore", "Before restoring a backup"},
    [BACKUP_FOREIGN] = {"foreign", "Written by another program"},
    [BACKUP_OTHER_WINDOW] = {"window", "Played in a second window"},
    [BACKUP_UNWRITABLE] = {"unwritable", "Could not be saved in its place"},
    [BACKUP_ORIGINAL] = {"original", "Before playing"},
};

/* NUMBER-REASON-PROCESS.sav, with eight digits so that names sort by age. */
enum { DIGITS = 8 };

static bool is_backup(const char *name)
{
    return strspn(name, "0123456789") == DIGITS && name[DIGITS] == '-' && path_has_extension(name, ".sav") &&
           strlen(name) < sizeof((Backup){0}.name);
}

static const char *label_of(const char *name)
{
    for (int reason = 0; reason < BACKUP_REASON_COUNT; reason++) {
        if (text_after(name + DIGITS + 1, reasons[reason].word)) {
            return reasons[reason].label;
        }
    }
    return "Backup";
}

static void scan(const char *folder, Backups *backups, bool drops_oldest)
{
    FolderList names;
    Error no_folder;
    backups->count = 0;
    folder_list(folder, &names, &no_folder);
    for (size_t i = names.count; i-- > 0;) {
        const char *name = names.names[i];
        Path path = path_in(folder, name);
        if (is_backup(name) && backups->count < MAX_BACKUPS) {
            Backup *backup = &backups->list[backups->count++];
            *backup = (Backup){.time = file_time(path.text), .reason = label_of(name)};
            memcpy(backup->name, name, strlen(name));
        } else if (is_backup(name) && drops_oldest) {
            remove(path.text);
        }
    }
    folder_list_free(&names);
}

void backups_list(const char *folder, Backups *backups)
{
    scan(folder, backups, false);
}

Path backup_new_path(const char *folder, BackupReason reason)
{
    Backups backups;
    backups_list(folder, &backups);
    long newest = backups.count > 0 ? strtol(backups.list[0].name, NULL, 10) : 0;
    return path_format("%s/%0*ld-%s-%ld.sav", folder, DIGITS, newest + 1, reasons[reason].word,
                       system_process_id());
}

bool backups_add(const char *folder, BackupReason reason, const Buffer *save, Error *error)
{
    Backups backups;
    backups_list(folder, &backups);
    Buffer newest = {0};
    bool is_kept = backups.count > 0 &&
                   file_get(path_in(folder, backups.list[0].name).text, &newest, error) &&
                   buffers_equal(&newest, save);
    buffer_free(&newest);
    if (!is_kept && !file_put(backup_new_path(folder, reason).text, save, WRITE_DURABLY, error)) {
        return false;
    }
    scan(folder, &backups, true);
    return true;
}
