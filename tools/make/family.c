#include "tools/make/family.h"

const make_family *const make_families[] = {
    &make_jetfile,
    &make_cpower,
    &make_orbital,
    NULL,
};

const make_family *make_family_named(const char *name, lk_error *err)
{
    lk_name names[LK_COUNT(make_families)] = {{0}};
    for (uint32_t i = 0; make_families[i]; i++) {
        names[i] = (lk_name){make_families[i]->name, i};
    }
    uint32_t index;
    return lk_parse_name(names, "family", name, &index, err) ? make_families[index] : NULL;
}
