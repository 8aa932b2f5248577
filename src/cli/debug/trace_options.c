#include "cli/debug/trace_options.h"

static bool read_format(const Option *option, const char *value, Error *error)
{
    bool is_doctor = text_equal(value, "doctor");
    *(TraceFormat *)option->target = is_doctor ? TRACE_DOCTOR : TRACE_PLAIN;
    return is_doctor || text_equal(value, "plain") ||
           FAIL(error, NULL, "'%.80s' is neither plain nor doctor", value);
}

Option trace_option(TraceRequest *request)
{
    return (Option){"trace", "FILE", "log every instruction; - is standard output", option_text,
                    .target = (void *)&request->path};
}

Option trace_format_option(TraceRequest *request)
{
    return (Option){"trace-format", "NAME", "plain, or doctor for Gameboy Doctor, which makes LY read $90",
                    read_format, .target = &request->format};
}
