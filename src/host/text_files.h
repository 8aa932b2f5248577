/* Reads the text formats from files. */
#pragma once

#include "formats/input_script.h"
#include "formats/symbols.h"
#include "host/error.h"

#define MAX_TEXT_FILE_SIZE ((size_t)64 << 20)

/* As text_open. */
bool text_file_open(TextReader *reader, const char *path, const char *comment_marks, Error *error);

bool input_script_load(const char *path, InputScript *script, Error *error);

/* Loads game.sym for game.gb, and warns of lines that it skips. No such file gives an empty table. */
bool symbols_load_beside(const char *rom_path, Symbols *symbols, Error *error);
