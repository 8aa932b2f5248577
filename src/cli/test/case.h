/* A case is one ROM on one model, run by one recipe. */
#pragma once

#include "cli/test/recipe.h"

typedef enum Verdict {
    VERDICT_PASSED,
    VERDICT_FAILED,
    VERDICT_UNUSABLE, /* one of its files could not be used */
    VERDICT_SKIPPED,
} Verdict;

typedef struct Result {
    Verdict verdict;
    Buffer reason;  /* one line; may hold any bytes */
    Buffer details; /* whole lines, already printable */
    double seconds;
} Result;

typedef struct Case {
    char *name; /* "ROM [MODEL]", then " (SECTION)" if there is one; already printable */
    char *rom_path;
    hc_model model;
    const Recipe *recipe;
    char *input_path; /* may be NULL */
    Strings screens;  /* the paths of the reference pictures, of which one must match */
    const char *skipped_because;
    bool is_marked_failing; /* by the manifest itself */
    bool is_listed_failing; /* by the manifest's list */
    bool is_selected;
    size_t suite;

    Result result;
} Case;

/* A verdict, seen against what was known of the case. */
typedef enum Outcome {
    OUTCOME_PASS,
    OUTCOME_FAIL,
    OUTCOME_ERROR,
    OUTCOME_SKIP,
    OUTCOME_KNOWN, /* it failed, and was known to */
    OUTCOME_FIXED, /* it passed, but was known to fail */
    OUTCOME_COUNT,
} Outcome;

bool case_is_known_failure(const Case *test);
Outcome case_outcome(const Case *test);
void case_free(Case *test);
