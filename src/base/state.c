#include "base/state.h"

void state_section(StateVisitor *visitor, const char *section)
{
    visitor->section = section;
}

void state_field(StateVisitor *visitor, const char *name, void *data, size_t element_size, size_t count,
                 uint64_t limit)
{
    visitor->visit(visitor, &(StateField){name, data, element_size, count, limit});
}
