#include "formats/jetfile/source_map.h"

lk_place lk_place_in_source(const lk_buffer *origins, size_t offset)
{
    const lk_origin *all = LK_ELEMENTS(origins, lk_origin);
    size_t low = 0;
    for (size_t high = LK_LENGTH(origins, lk_origin); low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (all[middle].offset <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 && offset != LK_NOWHERE ? all[low - 1].place : LK_AT(LK_NOWHERE);
}

static void report_in_source(void *context, lk_severity severity, const lk_error *message)
{
    const lk_source_map *map = context;
    lk_error placed = *message;
    placed.place = lk_place_in_source(map->origins, message->place.offset);
    lk_report(map->outer, severity, &placed);
}

lk_log *lk_source_map_init(lk_source_map *map, const lk_buffer *origins, lk_log *outer)
{
    *map = (lk_source_map){{report_in_source, map, outer && outer->strict}, origins, outer};
    return &map->log;
}
