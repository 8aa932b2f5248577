#include "desktop/time_text.h"

#include "host/system.h"

TimeText time_text(int64_t unix_time)
{
    TimeText result = {""};
    struct tm then = system_local_time(unix_time), now = system_local_time(system_unix_time());
    if (then.tm_year != now.tm_year) {
        strftime(result.text, sizeof result.text, "%d %b %Y", &then);
    } else if (then.tm_yday != now.tm_yday) {
        strftime(result.text, sizeof result.text, "%d %b %H:%M", &then);
    } else {
        strftime(result.text, sizeof result.text, "Today %H:%M", &then);
    }
    return result;
}
