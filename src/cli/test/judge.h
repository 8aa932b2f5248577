/* Takes one case from its files to its result. Any thread may do so. */
#pragma once

#include "cli/debug/onlooker.h"
#include "cli/test/pictures.h"

typedef enum PictureChoice {
    PICTURES_NONE,
    PICTURES_OF_DIFFERENCES, /* those of cases not known to fail */
    PICTURES_OF_ALL_FAILURES,
} PictureChoice;

typedef struct JudgeSetup {
    bool lockstep;
    Strictness strictness;
    uint64_t limit_seconds;
    PictureChoice picture_choice;
    PictureFolder *pictures;
} JudgeSetup;

void judge_case(const JudgeSetup *setup, Case *test);
