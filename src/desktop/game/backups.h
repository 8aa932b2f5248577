/* Battery saves that were about to be replaced: a folder of files named for their order and reason. */
#pragma once

#include "desktop/files.h"

enum { MAX_BACKUPS = 100 };

typedef enum BackupReason {
    BACKUP_REWIND,
    BACKUP_STATE,
    BACKUP_RESTORE,
    BACKUP_FOREIGN,
    BACKUP_OTHER_WINDOW,
    BACKUP_UNWRITABLE,
    BACKUP_ORIGINAL,
    BACKUP_ELSEWHERE,
    BACKUP_REASON_COUNT,
} BackupReason;

typedef struct Backup {
    char name[64];
    int64_t time;
    BackupReason reason; /* BACKUP_REASON_COUNT for one that this version does not know */
} Backup;

typedef struct Backups {
    Backup list[MAX_BACKUPS]; /* the newest first */
    int count;
} Backups;

/* A name that no backup has, and that sorts after them all. */
Path backup_new_path(const char *folder, BackupReason reason);
/* Skips a save that equals the newest backup. Past MAX_BACKUPS it drops the oldest of the commonest reason,
 * since in a game that uses its save as scratch memory every rewind makes one. */
bool backups_add(const char *folder, BackupReason reason, const Buffer *save, Error *error);
void backups_list(const char *folder, Backups *backups);
/* For the screen. */
const char *backup_label(const Backup *backup);
