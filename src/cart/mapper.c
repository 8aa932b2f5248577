#include "cart/mapper.h"

#include "base/compiler.h"

const Mapper *mapper_find(hc_mapper mapper)
{
    static const Mapper *const mappers[] = {
        [HC_MAPPER_NONE] = &mapper_none, [HC_MAPPER_MBC1] = &mapper_mbc1, [HC_MAPPER_MBC1M] = &mapper_mbc1m,
        [HC_MAPPER_MBC2] = &mapper_mbc2, [HC_MAPPER_MBC3] = &mapper_mbc3, [HC_MAPPER_MBC30] = &mapper_mbc30,
        [HC_MAPPER_MBC5] = &mapper_mbc5,
    };
    return (size_t)mapper < COUNT_OF(mappers) ? mappers[mapper] : NULL;
}

const char *hc_mapper_name(hc_mapper mapper)
{
    const Mapper *found = mapper_find(mapper);
    return found ? found->name : "unknown";
}
